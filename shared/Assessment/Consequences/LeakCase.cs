using RbiPlatform.Assessment.Consequences.Tables;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Models.Releases;

namespace RbiPlatform.Assessment.Consequences;

/// <summary>All that level 1 needs of a piece of equipment, with nothing left unknown.</summary>
/// <param name="PressureMpa">Gauge.</param>
internal sealed record LeakCase(KindFigures Kind, Fluid Fluid, double PressureMpa, ConsequenceSettings Site)
{
    /// <summary>A liquid that boils at this or less is a gas once it is out.</summary>
    private const double FlashesUpToC = 26.7;

    public const double ZeroCelsius = 273.15;

    /// <summary>Inside the equipment.</summary>
    public bool IsGas { get; init; }

    public double TemperatureC { get; init; }

    /// <summary>No hole is wider.</summary>
    public double DiameterMm { get; init; } = double.PositiveInfinity;

    public double InventoryKg { get; init; }

    /// <summary>How the inventory was estimated. Null where it is given.</summary>
    public string? InventoryEstimate { get; init; }

    public double GroupInventoryKg { get; init; } = double.PositiveInfinity;

    public string Detection { get; init; } = Protection.Worst;

    public string Isolation { get; init; } = Protection.Worst;

    public string Mitigation { get; init; } = Protection.None;

    public ToxicLaws? Toxic { get; init; }

    public double ToxicShare { get; init; }

    public double MaterialCostFactor { get; init; } = 1;

    public bool LeavesAsGas => IsGas || Fluid.BoilsC <= FlashesUpToC;

    public double Kelvin => TemperatureC + ZeroCelsius;

    public static double AbsolutePa(double gaugeMpa) => gaugeMpa * 1e6 + Outflow.AtmospherePa;
}

/// <summary>The means over the holes, and the costs that follow from them.</summary>
internal sealed record LeakOutcome(HoleWorking[] Holes, double EquipmentAreaM2, double InjuryAreaM2, LeakCost Cost)
{
    /// <summary>While the surroundings are rebuilt.</summary>
    public double RebuildingDays { get; init; }

    public double SpillM3 { get; init; }

    public double AreaM2 => Math.Max(EquipmentAreaM2, InjuryAreaM2);
}

/// <summary>The method does not cover the equipment, or lacks an input that nothing can stand in for.</summary>
/// <param name="Cause">Whole sentences.</param>
internal sealed record OutsideMethod(Field Column, string Cause);
