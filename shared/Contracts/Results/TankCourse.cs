namespace RbiPlatform.Contracts.Results;

/// <summary>What API 653 gives for a wall in the shell of a tank. Heads run from the bottom of its course.</summary>
/// <param name="ExternalIntervalYears">A quarter of the remaining life, and at most 5 years.</param>
public sealed record TankCourse(double LiquidHeadMm, double ExternalIntervalYears)
{
    /// <summary>The head that the wall may hold, as it was last read. Null without a reading or a diameter.</summary>
    public double? SafeHeadMm { get; init; }

    /// <summary>The same at the horizon, at the code's rate. Null without a rate.</summary>
    public double? SafeHeadAtHorizonMm { get; init; }
}
