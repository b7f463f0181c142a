using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Hierarchy;

internal static class EquipmentReports
{
    /// <param name="walls">All the components of one piece of equipment.</param>
    /// <param name="piece">Null if it has not been assessed yet.</param>
    /// <exception cref="RefusedException">Neither it nor any wall in service is known.</exception>
    public static EquipmentSummary Summarise(
        PlantPart part,
        IReadOnlyCollection<ComponentAssessment> walls,
        EquipmentAssessment? piece = null
    )
    {
        var ranked = Ranking.Rank(walls.Where(wall => wall.NextInspection is not null), Ranking.Tier).ToList();
        if (ranked is not [var governing, ..])
        {
            return piece is null
                ? throw PlantParts.Unknown(part)
                : new EquipmentSummary(piece.Id, piece.Site, piece.ProcessUnit, "", null, null, PlantParts.Sum([]))
                {
                    Assessment = piece,
                };
        }

        string? Shared(Func<Place, string?> level) =>
            ranked.Select(wall => wall.Place is null ? null : level(wall.Place)).Distinct().ToList() is [var only]
                ? only
                : null;
        var next = ranked.MinBy(wall => wall.NextInspection!.Date)!.NextInspection;
        return new EquipmentSummary(
            part.Equipment!,
            Shared(place => place.Site),
            Shared(place => place.ProcessUnit),
            governing.Id,
            governing.Risk,
            next,
            PlantParts.Count(ranked.Select(PlantParts.Brief), governing.AsOf)
        )
        {
            Assessment = piece,
        };
    }

    /// <param name="posteriors">At least those of the walls.</param>
    public static EquipmentReport Of(
        PlantPart part,
        IReadOnlyCollection<ComponentAssessment> walls,
        IEnumerable<ComponentPosterior> posteriors,
        EquipmentAssessment? piece = null,
        PlantEquipment? plant = null
    )
    {
        var summary = Summarise(part, walls, piece);
        var locations = walls
            .Join(
                posteriors.DistinctBy(posterior => posterior.Details.Id),
                wall => wall.Id,
                posterior => posterior.Details.Id,
                Location
            )
            .OrderBy(location => location.Details.Id, NaturalOrder.Instance)
            .ToList();
        var pressures = locations.Select(location => location.WorkingPressure).OfType<WorkingPressure>().ToList();
        var listed =
            piece?.Flags.Contains(EquipmentFlags.NotListed) == true
                ? null
                : plant?.List.HistoryOf(part.Equipment ?? "");

        return new EquipmentReport(summary, piece?.AsOf ?? walls.Max(wall => wall.AsOf), locations)
        {
            Row = listed?.Row,
            Inspections = listed?.Row is null
                ? []
                : InspectionWording.Standing(new PieceFacts(listed, plant!, [], piece?.AsOf ?? DateOnly.MaxValue)),
            WorkingPressure =
                pressures.Count == 0
                    ? null
                    : new WorkingPressure(
                        pressures.Min(one => one.NowMpa),
                        pressures.Min(one => one.AtNextInspectionMpa)
                    ),
            OpenItems =
            [
                .. locations.SelectMany(location =>
                    OpenItems(location).Select(text => new OpenItem(location.Details.Id, text))
                ),
            ],
        };
    }

    private static EquipmentLocation Location(ComponentAssessment wall, ComponentPosterior posterior) =>
        new(posterior.Details, wall, posterior.Readings, WorkingPressures.Of(posterior.Details, wall));

    private static IEnumerable<string> OpenItems(EquipmentLocation location)
    {
        var wall = location.Figures;
        if (wall.NextInspection is not { } due)
        {
            yield break;
        }

        if (due.Date < wall.AsOf)
        {
            yield return $"Overdue since {due.Date.Iso()}. {due.Reason}";
        }
        else if (due.Deferral is not null || due.Rule == DueRule.NotAssessed || Ranking.HasFailed(wall.Flags))
        {
            yield return due.Reason;
        }

        foreach (var surprise in wall.Surprises)
        {
            yield return $"The surprising reading of {surprise.Date.Iso()} awaits review.";
        }

        if (location.WorkingPressure?.AtNextInspectionMpa < location.Details.PressureMpa)
        {
            yield return location.WorkingPressure.NowMpa < location.Details.PressureMpa
                ? "The allowable working pressure is below the design pressure."
                : "The allowable working pressure at the next inspection is below the design pressure.";
        }

        string[] toCheck =
        [
            ComponentFlags.MissedPosition,
            ComponentFlags.NoMinimum,
            ComponentFlags.MinimumBelowCode,
            ComponentFlags.NeverRead,
            ComponentFlags.RegisterError,
            ComponentFlags.OtherSchedule,
        ];
        foreach (var flag in wall.Flags.Intersect(toCheck))
        {
            yield return $"{Format.Flag(flag)}.";
        }
    }
}
