namespace RbiPlatform.Models.ThinAreas;

/// <summary>ASME B31G (1991), and its modified form with 0.85 of the flaw's rectangle.</summary>
internal static class B31G
{
    /// <summary>A deeper flaw must be repaired, whatever the pressure.</summary>
    public const double DeepestShare = 0.8;

    /// <summary>
    /// The modified form's flow stress holds for steels up to this yield strength, which is grade X70.
    /// </summary>
    public const double StrongestYieldMpa = 486;

    /// <summary>The modified form's flow stress is the yield strength plus 10 ksi.</summary>
    private const double FlowMarginMpa = 69;

    /// <summary>The original form's flow stress, as a multiple of the yield strength.</summary>
    private const double FlowStressFactor = 1.1;

    /// <summary>Of the standard's A = 0.893 √z.</summary>
    private const double LengthFactor = 0.893;

    /// <summary>With a greater A, the flaw counts as infinitely long, and as deep as its deepest point.</summary>
    private const double LongestParabolicFlaw = 4;

    /// <summary>The share of the flaw's rectangle that the modified form takes to be lost.</summary>
    private const double ModifiedAreaShare = 0.85;

    /// <summary>Never more than the design pressure of the sound pipe.</summary>
    public static double SafePressure(MetalLoss flaw, double yieldStrength, double designFactor)
    {
        var design = 2 * yieldStrength * flaw.Wall * designFactor / flaw.Diameter;
        var a = LengthFactor * Math.Sqrt(flaw.LengthMeasure);

        // A parabola fills two thirds of its rectangle.
        var lost = 2 * flaw.DepthShare / 3;
        var strengthLeft =
            a <= LongestParabolicFlaw ? (1 - lost) / (1 - lost / Math.Sqrt(1 + a * a)) : 1 - flaw.DepthShare;
        return design * Math.Min(1, FlowStressFactor * strengthLeft);
    }

    public static double ModifiedFailurePressureMpa(MetalLoss flaw, double yieldMpa)
    {
        var bulging = FoliasFactor(flaw.LengthMeasure);
        var lost = ModifiedAreaShare * flaw.DepthShare;
        return 2 * flaw.Wall / flaw.Diameter * (yieldMpa + FlowMarginMpa) * (1 - lost) / (1 - lost / bulging);
    }

    /// <summary>
    /// M of the modified form, with the standard's coefficients: a quadratic in z, and beyond 50 a line.
    /// </summary>
    private static double FoliasFactor(double z) =>
        z <= 50 ? Math.Sqrt(1 + 0.6275 * z - 0.003375 * z * z) : 0.032 * z + 3.3;
}
