using MathNet.Numerics.Distributions;
using RbiPlatform.Models.Robust;

namespace RbiPlatform.Assessment.Backtests;

/// <summary>Says when a model's bands have failed on the readings that it forecast.</summary>
internal static class BandChecks
{
    /// <summary>The share that the 90% band leaves on each side.</summary>
    public const double BandTail = 0.05;

    /// <summary>A count is a failure if chance would give it less often than this.</summary>
    private const double Unlikely = 0.01;

    /// <summary>
    /// A count passes unless it is beyond this multiple of what the band promises, because real readings are not
    /// independent.
    /// </summary>
    private const double Allowance = 1.5;

    /// <summary>Those at which inspections come due.</summary>
    public static IReadOnlyList<double> SmallProbabilities { get; } = [0.001, 0.01];

    /// <param name="percentiles">For each reading, the probability that the model gave to a thinner one.</param>
    public static IEnumerable<string> Warnings(string model, IReadOnlyCollection<double> percentiles)
    {
        var total = percentiles.Count;
        var outside = percentiles.Count(percentile => !IsInBand(percentile));
        if (IsTooMany(outside, total, 2 * BandTail))
        {
            yield return $"The 90% band of {model} held only {Format.Percent(1 - (double)outside / total)} of {total:N0} readings. Its bands are too narrow here.";
        }

        var below = percentiles.Count(percentile => percentile < BandTail);
        if (IsTooMany(below, total, BandTail))
        {
            yield return $"{below:N0} of {total:N0} readings were thinner than the band of {model}, where 5% should be. It understates the risk here.";
        }

        // The forecast is of the wall, so readings that are simply wrong come on top of the small probabilities.
        foreach (var small in SmallProbabilities)
        {
            var count = percentiles.Count(percentile => percentile < small);
            if (IsTooMany(count, total, small + Chances.WrongReading / 2))
            {
                yield return $"{count:N0} of {total:N0} readings were so thin that {model} gave them under {Format.Percent(small)}. Do not rely on its small probabilities here: shorten the intervals, or make the half-life rule binding.";
                yield break;
            }
        }
    }

    /// <summary>Whether too many readings lay outside the 90% band, or below it.</summary>
    public static bool BandFails(int outside, int below, int total) =>
        IsTooMany(outside, total, 2 * BandTail) || IsTooMany(below, total, BandTail);

    public static bool IsInBand(double percentile) => percentile is >= BandTail and <= 1 - BandTail;

    private static bool IsTooMany(int count, int total, double promised) =>
        count > 0 && 1 - Binomial.CDF(Allowance * promised, total, count - 1) < Unlikely;
}
