using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Models.Releases;

namespace RbiPlatform.Assessment.Consequences;

/// <summary>A mass of fluid, and how it was arrived at.</summary>
/// <param name="Estimate">Null where the list gives the mass.</param>
internal sealed record Inventory(double Kg, string? Estimate);

/// <summary>What the members of an inventory group hold together.</summary>
/// <param name="Estimated">How many members have no inventory of their own.</param>
/// <param name="StatedKg">The most that a member's row gives for the whole group.</param>
internal sealed record GroupInventory(IReadOnlyList<string> Members, double SumKg, int Estimated, double? StatedKg)
{
    public static GroupInventory Of(IReadOnlyList<EquipmentRow> members, MethodTables tables)
    {
        var inventories = members.Select(member => Inventories.Of(member, tables)).ToList();
        return new GroupInventory(
            [.. members.Select(member => member.Id)],
            inventories.Sum(inventory => inventory.Kg),
            inventories.Count(inventory => inventory.Estimate is not null),
            members.Max(member => member.Number(ConsequenceColumns.GroupInventory))
        );
    }
}

/// <summary>Inventories are seldom known. A missing one is that of a full cylinder, whose missing sizes lean high.</summary>
internal static class Inventories
{
    private const double VesselDiameterMm = 4_000;
    private const double PipeDiameterMm = 610;
    private const double PipeLengthM = 300;

    /// <summary>As a multiple of the diameter. Few vessels but columns are longer than six.</summary>
    private const double VesselLength = 6;

    private const double ColumnLength = 15;
    private const double WaterKgPerM3 = 1_000;
    private const double AmbientC = 20;

    public static Inventory Of(EquipmentRow row, MethodTables tables)
    {
        if (row.Number(ConsequenceColumns.Inventory) is { } given)
        {
            return new Inventory(given, null);
        }

        var kind = tables.KindOf(row);
        var diameterM =
            (EquipmentColumns.DiameterOf(row) ?? (kind == Names.Pipe ? PipeDiameterMm : VesselDiameterMm)) / 1_000;
        var lengthM =
            row.Number(EquipmentColumns.Length) / 1_000
            ?? kind switch
            {
                Names.Pipe => PipeLengthM,
                "column" or null => ColumnLength * diameterM,
                _ => VesselLength * diameterM,
            };
        var density = Density(row, tables);
        var kg = density * Math.PI / 4 * diameterM * diameterM * lengthM;
        return new Inventory(kg, $"a full cylinder of {diameterM:0.###} m by {lengthM:0.#} m, at {density:0.#} kg/m³");
    }

    private static double Density(EquipmentRow row, MethodTables tables)
    {
        if (row.Text(ConsequenceColumns.Fluid) is not { } name || tables.FluidNamed(name) is not { } named)
        {
            return WaterKgPerM3;
        }

        var pressure = row.Number(ConsequenceColumns.OperatingPressure) ?? row.Number(EquipmentColumns.DesignPressure);
        if ((row.Text(ConsequenceColumns.Phase) ?? named.Phase) != Phases.Gas || pressure is not { } mpa)
        {
            return named.Fluid.LiquidKgPerM3;
        }

        var kelvin = (row.Number(ConsequenceColumns.OperatingTemperature) ?? AmbientC) + LeakCase.ZeroCelsius;
        return Math.Min(
            Outflow.GasDensity(LeakCase.AbsolutePa(Math.Max(0, mpa)), kelvin, named.Fluid.MolarMass),
            named.Fluid.LiquidKgPerM3
        );
    }
}
