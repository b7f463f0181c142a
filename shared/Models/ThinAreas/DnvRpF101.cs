namespace RbiPlatform.Models.ThinAreas;

/// <summary>DNV-RP-F101, for a single defect under internal pressure.</summary>
internal static class DnvRpF101
{
    /// <summary>The method does not apply to a deeper flaw.</summary>
    public const double DeepestShare = 0.85;

    /// <summary>Grade X80.</summary>
    public const double StrongestYieldMpa = 556;

    /// <summary>The safe pressure is the failure pressure times this, and times the design factor.</summary>
    public const double ModellingFactor = 0.9;

    /// <summary>Of the length correction, Q = √(1 + 0.31 z).</summary>
    private const double LengthFactor = 0.31;

    public static double FailurePressure(MetalLoss flaw, double tensileStrength)
    {
        var sound = 2 * flaw.Wall * tensileStrength / (flaw.Diameter - flaw.Wall);
        return sound * (1 - flaw.DepthShare) / (1 - flaw.DepthShare / Math.Sqrt(1 + LengthFactor * flaw.LengthMeasure));
    }
}
