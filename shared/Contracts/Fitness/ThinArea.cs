using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Contracts.Fitness;

/// <summary>A patch of metal loss to assess. A method that lacks one of its inputs gives no result.</summary>
/// <param name="DiameterMm">Outside, for a vessel too.</param>
/// <param name="WallMm">The sound wall around the patch.</param>
/// <param name="DepthMm">At its deepest.</param>
/// <param name="LengthMm">Along the axis. Without it, only the design code's check is made.</param>
public sealed record ThinArea(string Id, double DiameterMm, double WallMm, double DepthMm, double? LengthMm)
{
    /// <summary>Absent means a pipe.</summary>
    public ComponentShape? Shape { get; init; }

    public double? YieldStrengthMpa { get; init; }

    public double? TensileStrengthMpa { get; init; }

    /// <summary>The share of the yield strength that the design allows.</summary>
    public double? DesignFactor { get; init; }

    /// <summary>With any joint efficiency and weld factor included.</summary>
    public double? AllowableStressMpa { get; init; }

    /// <summary>Y in B31.3. Default 0.4.</summary>
    public double? YCoefficient { get; init; }

    /// <summary>
    /// The wall that the component needs to carry itself. The design code's check gives no number below it.
    /// </summary>
    public double? StructuralMinimumMm { get; init; }

    /// <summary>API 579's future corrosion allowance. Default 0.</summary>
    public double? FutureAllowanceMm { get; init; }

    public double? OperatingPressureMpa { get; init; }

    /// <summary>How fast the patch deepens.</summary>
    public double? RateMmPerYear { get; init; }

    /// <summary>The day on which it was sized. Absent means the day of the assessment.</summary>
    public DateOnly? Measured { get; init; }
}

/// <summary>
/// What an engineer knows of a component's thin area. What is left out comes from the register and the readings.
/// </summary>
public sealed record ThinAreaSizing
{
    public double? WallMm { get; init; }

    /// <summary>It may not leave more wall than the latest survey read.</summary>
    public double? DepthMm { get; init; }

    public double? LengthMm { get; init; }

    public double? OperatingPressureMpa { get; init; }
}
