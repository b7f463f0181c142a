using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using MathNet.Numerics.Statistics;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Models.Correlated.Simulation;

/// <summary>The risk of a whole circuit at one time, by simulation (Little et al. 2004, section 8).</summary>
/// <param name="Thinnest">The thinnest wall of each draw, in ascending order.</param>
/// <param name="AnyBelowMinimum">The probability that some location is below its minimum. Null if none has a minimum.</param>
internal sealed record SystemRisk(double[] Thinnest, double? AnyBelowMinimum)
{
    /// <summary>Of an event that n draws never showed, 3 / n is the 95% upper bound.</summary>
    private const double RuleOfThree = 3;

    private const int PairsAtOnce = 512;

    public Spread ThinnestMm =>
        new Spread(
            Thinnest.Mean(),
            Thinnest.PopulationStandardDeviation(),
            SortedArrayStatistics.Quantile(Thinnest, 0.05),
            SortedArrayStatistics.Quantile(Thinnest, 0.95)
        );

    public double? StandardError => AnyBelowMinimum is { } p ? Math.Sqrt(p * (1 - p) / Thinnest.Length) : null;

    /// <param name="minima">For each probe. Those that are uncertain are drawn too, each on its own.</param>
    public static SystemRisk Simulate(
        WallPosterior posterior,
        Probe[] walls,
        MinimumWall?[] minima,
        int draws,
        int seed
    )
    {
        var beliefs = posterior.About(walls);
        var source = new GaussianDraws(posterior.Covariance(beliefs), seed);
        var thinnest = new List<double>(draws);
        var failures = 0;
        var wall = new double[walls.Length];
        double[] minimumMm = [.. minima.Select(minimum => minimum?.StatedMm ?? double.NegativeInfinity)];
        var uncertain = minima.Index().Where(one => one.Item?.LogSd > 0).ToArray();
        var random = new Xoshiro256StarStar(seed + 1, threadSafe: false);
        while (thinnest.Count < draws)
        {
            var batch = source.Next(Math.Min(PairsAtOnce, (draws - thinnest.Count + 1) / 2));

            // Each draw serves twice, the second time mirrored about the mean.
            for (var i = 0; i < 2 * batch.Rows && thinnest.Count < draws; i++)
            {
                foreach (var (index, minimum) in uncertain)
                {
                    minimumMm[index] = Math.Max(
                        minimum!.Value.FloorMm,
                        minimum.Value.MedianMm * LogNormal.Sample(random, 0, minimum.Value.LogSd)
                    );
                }

                TensorPrimitives.MultiplyAdd(batch[i / 2], i % 2 == 0 ? 1 : -1, beliefs.Mean, wall);
                thinnest.Add(TensorPrimitives.Min<double>(wall));
                TensorPrimitives.Subtract(wall, minimumMm, wall);
                failures += TensorPrimitives.Min<double>(wall) < 0 ? 1 : 0;
            }
        }

        // A probability too small for the draws to see must not read as zero, so the estimate is held between its exact bounds.
        double ProbabilityBelow(double mm, int wall) =>
            Normal.CDF(beliefs.Mean[wall], Math.Sqrt(beliefs.Variance[wall]), mm);
        var each = minima
            .Select((minimum, i) => minimum?.Nodes().Sum(node => node.Weight * ProbabilityBelow(node.Mm, i)) ?? 0)
            .ToArray();
        var probability =
            failures == 0
                ? Math.Clamp(each.Sum(), each.Max(), Math.Max(each.Max(), RuleOfThree / draws))
                : Math.Clamp((double)failures / draws, each.Max(), each.Sum());
        return new SystemRisk([.. thinnest.Order()], minimumMm.Any(double.IsFinite) ? Math.Min(1, probability) : null);
    }
}
