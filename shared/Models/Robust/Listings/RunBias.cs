using MathNet.Numerics.Statistics;

namespace RbiPlatform.Models.Robust.Listings;

/// <summary>A feature's depths in two runs, as shares of its wall.</summary>
/// <param name="ExpectedGrowth">What steady corrosion would have added between them, likewise.</param>
internal readonly record struct DepthPair(double Earlier, double Later, double ExpectedGrowth);

/// <summary>
/// Each pig run sizes all its features too deep or too shallow by a common amount. Two runs show only the sum of that
/// and of growth, which is shared out between the two by their variances.
/// </summary>
internal static class RunBias
{
    /// <summary>With fewer features in common, two runs say nothing of their biases.</summary>
    public const int FewestPairs = 8;

    /// <summary>The standard deviation of a run's bias, as a share of its tool's stated error.</summary>
    public const double SdPerError = 0.5;

    /// <summary>The doubt about a line's steady growth, as a share of it.</summary>
    private const double GrowthCov = 0.5;

    /// <summary>The chance that a line has corroded far faster between two runs than before.</summary>
    private const double SurgeChance = 0.2;

    /// <summary>The scale of such a surge, as a share of the wall.</summary>
    private const double SurgeSd = 0.15;

    /// <summary>How much deeper the later run reads than the earlier, as a share of the wall.</summary>
    /// <param name="earlierSd">The tool's stated error, as a share of the wall.</param>
    public static double Difference(IReadOnlyList<DepthPair> pairs, double earlierSd, double laterSd)
    {
        // Near a threshold, only the features that read deep in both runs are there to compare.
        var deeper = pairs.OrderByDescending(pair => pair.Earlier + pair.Later).Take((pairs.Count + 1) / 2).ToList();
        var excess = deeper.Select(pair => pair.Later - pair.Earlier - pair.ExpectedGrowth).Median();
        var growthSd = GrowthCov * deeper.Select(pair => pair.ExpectedGrowth).Median();

        var errors = earlierSd * earlierSd + laterSd * laterSd;
        var biases = SdPerError * SdPerError * errors;
        var steady = biases + growthSd * growthSd + Math.PI / 2 * errors / deeper.Count;
        if (excess <= 0)
        {
            return excess * biases / steady;
        }

        // A surge only ever deepens, so its half-normal density is twice the normal one.
        var surging = steady + SurgeSd * SurgeSd;
        var odds =
            2
            * SurgeChance
            / (1 - SurgeChance)
            * Math.Sqrt(steady / surging)
            * Math.Exp(excess * excess / 2 * (1 / steady - 1 / surging));
        return excess * biases * double.Lerp(1 / surging, 1 / steady, 1 / (1 + odds));
    }
}
