namespace RbiPlatform.Models.Numerics;

/// <summary>What is left of a normal distribution on one side of a limit.</summary>
/// <param name="Chance">The probability of that side. It is never quite zero.</param>
internal readonly record struct TruncatedNormal(double Chance, double Mean, double Variance)
{
    /// <summary>A limit that is further out is taken to lie here, where the tail can still be divided by.</summary>
    private const double FurthestSds = 8;

    public static TruncatedNormal Below(double limit, double mean, double variance)
    {
        var sd = Math.Sqrt(variance);
        var z = Math.Max(-FurthestSds, (limit - mean) / sd);
        var chance = StandardNormal.Below(z);
        var hazard = StandardNormal.Density(z) / chance;
        return new TruncatedNormal(chance, Math.Min(limit, mean - sd * hazard), variance * (1 - hazard * (z + hazard)));
    }

    public static TruncatedNormal Above(double limit, double mean, double variance)
    {
        var mirrored = Below(-limit, -mean, variance);
        return mirrored with { Mean = -mirrored.Mean };
    }
}
