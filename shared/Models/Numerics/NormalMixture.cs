namespace RbiPlatform.Models.Numerics;

internal readonly record struct WeightedNormal(double Weight, double Mean, double Sd);

/// <summary>A weighted sum of normal distributions. The weights add up to 1.</summary>
internal sealed class NormalMixture(WeightedNormal[] parts)
{
    private IEnumerable<WeightedNormal> Scaled(double share) =>
        parts.Select(part => part with { Weight = share * part.Weight });

    /// <param name="share">The other's weight, from 0 to 1.</param>
    public NormalMixture MixedWith(NormalMixture other, double share) =>
        new([.. Scaled(1 - share), .. other.Scaled(share)]);

    public double ProbabilityBelow(double value)
    {
        var sum = 0.0;
        foreach (var part in parts)
        {
            sum += part.Weight * StandardNormal.Below((value - part.Mean) / part.Sd);
        }

        return Math.Min(1, sum);
    }

    public double Density(double value) =>
        parts.Sum(part => part.Weight * StandardNormal.Density((value - part.Mean) / part.Sd) / part.Sd);

    public (double Mean, double Sd) Moments()
    {
        var mean = 0.0;
        foreach (var part in parts)
        {
            mean += part.Weight * part.Mean;
        }

        var variance = 0.0;
        foreach (var part in parts)
        {
            variance += part.Weight * (part.Sd * part.Sd + (part.Mean - mean) * (part.Mean - mean));
        }

        return (mean, Math.Sqrt(variance));
    }

    public Spread Summary()
    {
        var (mean, sd) = Moments();
        var low = QuantileSearch.Find(ProbabilityBelow, 0.05, mean - Spread.Z95 * sd, sd, 0.01 * sd);
        var high = QuantileSearch.Find(ProbabilityBelow, 0.95, mean + Spread.Z95 * sd, sd, 0.01 * sd);
        return new Spread(mean, sd, low, high);
    }
}
