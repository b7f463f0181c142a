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

    private const double FlowMarginMpa = 69;

    /// <summary>Never more than the design pressure of the sound pipe.</summary>
    public static double SafePressure(MetalLoss flaw, double yieldStrength, double designFactor)
    {
        var design = 2 * yieldStrength * flaw.Wall * designFactor / flaw.Diameter;
        var a = 0.893 * Math.Sqrt(flaw.LengthMeasure);
        var lost = 2 * flaw.DepthShare / 3;
        var strengthLeft = a <= 4 ? (1 - lost) / (1 - lost / Math.Sqrt(1 + a * a)) : 1 - flaw.DepthShare;
        return design * Math.Min(1, 1.1 * strengthLeft);
    }

    public static double ModifiedFailurePressureMpa(MetalLoss flaw, double yieldMpa)
    {
        var z = flaw.LengthMeasure;
        var bulging = z <= 50 ? Math.Sqrt(1 + 0.6275 * z - 0.003375 * z * z) : 0.032 * z + 3.3;
        var lost = 0.85 * flaw.DepthShare;
        return 2 * flaw.Wall / flaw.Diameter * (yieldMpa + FlowMarginMpa) * (1 - lost) / (1 - lost / bulging);
    }
}
