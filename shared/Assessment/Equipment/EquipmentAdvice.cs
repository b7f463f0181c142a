using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Assessment.Threats.WetH2S;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Equipment;

/// <summary>What someone who imports a list should hear of it: which fluids were chosen, and what does not fit together.</summary>
internal static class EquipmentAdvice
{
    private const int NarrowVesselMm = 200;

    /// <param name="rows">Those of the file, as they will stand in the list.</param>
    /// <param name="register">The plant's walls.</param>
    public static IEnumerable<(Severity Severity, string? Equipment, Problem Text)> Of(
        IReadOnlyList<EquipmentRow> rows,
        PlantEquipment plant,
        IEnumerable<ComponentDetails> register
    )
    {
        foreach (var name in rows.Select(row => row.Text(ConsequenceColumns.Fluid)).OfType<string>().Distinct())
        {
            if (
                plant.Settings.Tables.FluidNamed(name) is { } named
                && !name.Equals(named.Fluid.Id, StringComparison.OrdinalIgnoreCase)
            )
            {
                yield return (
                    Severity.Note,
                    null,
                    new Problem(
                        $"The fluid {Problem.Quote(name)} is taken as {named.Fluid.Id}{(named.Toxic is null ? "" : $", with {named.Toxic}")}.",
                        ""
                    )
                );
            }
        }

        var uncovered = rows.Select(row => (row.Id, Consequence: plant.ConsequenceOf(row)))
            .Where(one => one.Consequence.Figures is null);
        foreach (var alike in uncovered.GroupBy(one => one.Consequence.Outside!.Cause, one => one.Id))
        {
            yield return (Severity.Warning, alike.First(), new Problem($"{Problem.List(alike)}: {alike.Key}", ""));
        }

        foreach (var alike in rows.ToLookup(row => Oddity(row, plant), row => row.Id))
        {
            if (alike.Key is { } oddity)
            {
                var cause = $"{Problem.List(alike)}: {oddity.Cause}";
                yield return (Severity.Warning, alike.First(), oddity with { Cause = cause });
            }
        }

        foreach (var warning in OfWalls(rows, plant.List, register).Concat(OfNames(plant)))
        {
            yield return (Severity.Warning, null, warning);
        }
    }

    /// <summary>What is possible, but more likely a slip.</summary>
    private static Problem? Oddity(EquipmentRow row, PlantEquipment plant)
    {
        var tables = plant.Settings.Tables;
        var named = row.Text(ConsequenceColumns.Fluid) is { } fluid ? tables.FluidNamed(fluid) : null;
        return row switch
        {
            _ when EquipmentColumns.PressureToHold(row) > row.Number(EquipmentColumns.DesignPressure) => new Problem(
                "The operating pressure exceeds the design pressure, so its walls are judged by it.",
                "Check both values and their units."
            ),
            _ when named?.Phase == Phases.Gas && row.Text(ConsequenceColumns.Phase) == Phases.Liquid => new Problem(
                "The fluid's name is that of a gas, but the phase is liquid, which is taken.",
                "Check both."
            ),
            _ when tables.KindOf(row) is "drum" or "column" or "reactor" or "exchanger"
                    && EquipmentColumns.DiameterOf(row) < NarrowVesselMm => new Problem(
                $"A vessel is seldom narrower than {NarrowVesselMm} mm.",
                "Check the diameter's unit, and that it is not a nozzle's size."
            ),
            _ when row.Text(EquipmentColumns.Material) is { } material && Materials.ClassOf(row) is null => new Problem(
                $"The material {Problem.Quote(material)} is not understood, so it rules no threat out.",
                $"Give its class under {Materials.Class.Header}."
            ),
            _ when named is { Toxic: null }
                    && row.Number(WetH2SCracking.H2S) > 0
                    && !row.Has(ConsequenceColumns.Toxic) => new Problem(
                "Its water holds H2S, but its consequence counts no toxic.",
                "Give H2S and its share of the whole fluid under toxic and toxic_fraction, or give none."
            ),
            _ => null,
        };
    }

    private static IEnumerable<Problem> OfWalls(
        IReadOnlyList<EquipmentRow> rows,
        EquipmentList list,
        IEnumerable<ComponentDetails> register
    )
    {
        var places = register
            .Select(Place.Of)
            .Where(place => place?.Equipment is not null)
            .Distinct()
            .ToLookup(place => place!.Equipment!);
        var elsewhere = rows.Where(row =>
                places[row.Id].Any(place => !WallBasis.Agree(EquipmentColumns.PlaceOf(row), place))
            )
            .ToList();
        if (elsewhere.Count > 0)
        {
            yield return new Problem(
                $"The register has walls of {Problem.List(elsewhere.Select(row => row.Id))} in another site or process unit, so they take nothing from the list.",
                "Make the two agree, or give one of them another id."
            );
        }

        var unlisted = places.Select(named => named.Key).Where(id => list.RowOf(id) is null).ToLookup(Words.Key);
        foreach (var row in rows.Where(row => unlisted.Contains(Words.Key(row.Id))))
        {
            yield return new Problem(
                $"The list has {Problem.Quote(row.Id)}, and the register {Problem.List(unlisted[Words.Key(row.Id)])}. They count as two pieces.",
                "If they are one, spell them alike."
            );
        }
    }

    private static IEnumerable<Problem> OfNames(PlantEquipment plant)
    {
        foreach (
            var alike in plant
                .List.Rows.GroupBy(row => Words.Key(row.Id), row => row.Id)
                .Where(ids => ids.Count() > 1 && ids.Key.Length > 0)
        )
        {
            yield return new Problem(
                $"{Problem.List(alike)} look alike, and count as different pieces.",
                "If they are one, remove all but one from the list."
            );
        }

        var units = plant
            .List.Rows.Select(row => row.Text(EquipmentColumns.ProcessUnit))
            .OfType<string>()
            .Distinct()
            .ToList();
        foreach (var alike in units.GroupBy(Words.Key).Where(names => names.Count() > 1))
        {
            yield return new Problem(
                $"The process units {Problem.List(alike)} look alike, and have separate totals.",
                "If they are one, spell them alike."
            );
        }

        foreach (
            var group in plant.List.Groups.Where(members =>
                members.DistinctBy(row => EquipmentColumns.PlaceOf(row) with { Equipment = null }).Count() > 1
            )
        )
        {
            yield return new Problem(
                $"The inventory group {Problem.Quote(group.First().Text(ConsequenceColumns.InventoryGroup)!)} spans several sites or process units, and is added up across them.",
                "If they are not connected, give each its own name."
            );
        }

        if (plant.Settings.UnitsNotAmong(units).ToList() is [_, ..] unused)
        {
            yield return new Problem(
                $"The settings have figures for the process units {Problem.List(unused)}, but no listed equipment stands there.",
                "Check the spelling."
            );
        }
    }
}
