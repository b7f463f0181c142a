using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using RbiPlatform.Models.Correlated;

namespace RbiPlatform.Models.Design.Search;

/// <summary>What a search minimises, from the variances that a design leaves in one space. It may overwrite them.</summary>
internal delegate double Measure(double[] variance, int space);

internal static class Measures
{
    /// <summary>
    /// The measures to minimise in turn, the last being the criterion itself. A maximum is flat in nearly every direction, so it is
    /// approached through power means, which also reward help to the walls that are next worst.
    /// </summary>
    public static Measure[] Stages(DesignProblem problem, Criterion criterion)
    {
        double[] margins = [.. problem.Stakes.Select((stake, i) => problem.Space.Mean[i] - stake.MinimumMm ?? 0)];
        return criterion switch
        {
            Criterion.MaxSd => Worst(problem, [.. margins.Select(_ => 1.0)]),

            // Reading a wall that is expected below its minimum only makes its margin more negative. It must not repel the search.
            Criterion.MinMargin => Worst(
                problem,
                [.. margins.Select(margin => margin > 0 ? 1 / (margin * margin) : 0)]
            ),
            Criterion.MeanSd => [(variance, _) => TensorPrimitives.Sum<double>(ToSd(variance))],
            Criterion.MeanMargin => [(variance, _) => MinusMargins(ToSd(variance), margins)],
            _ => [Loss(problem)],
        };
    }

    private static Measure[] Worst(DesignProblem problem, double[] weights)
    {
        var largest = weights.Zip(problem.Space.Variance, (weight, variance) => weight * variance).Max();
        TensorPrimitives.Divide(weights, largest > 0 ? largest : 1, weights);
        double[] Weighted(double[] variance)
        {
            TensorPrimitives.Multiply(variance, weights, variance);
            return variance;
        }

        return
        [
            (variance, _) => PowerSum(Weighted(variance), squarings: 3),
            (variance, _) => PowerSum(Weighted(variance), squarings: 6),
            (variance, _) => TensorPrimitives.Max<double>(Weighted(variance)),
        ];
    }

    private static Measure Loss(DesignProblem problem)
    {
        var uninspected = problem
            .Decisions.Select(decisions => decisions.Sum(decision => decision?.LossUninspected ?? 0))
            .ToArray();
        var open = problem
            .Decisions.Select(
                (decisions, s) =>
                    Enumerable
                        .Range(0, decisions.Length)
                        .Where(i => decisions[i]?.QuickValue(0) > 1e-9 * uninspected[s])
                        .ToArray()
            )
            .ToArray();
        return (variance, s) =>
        {
            var loss = uninspected[s];
            var before = problem.Spaces[s].Variance;
            var decisions = problem.Decisions[s];
            foreach (var i in open[s])
            {
                loss -= decisions[i]!.QuickValue(variance[i] / before[i]);
            }

            return loss;
        };
    }

    private static double[] ToSd(double[] variance)
    {
        TensorPrimitives.MaxNumber(variance, WallPosterior.SmallestVariance, variance);
        TensorPrimitives.Sqrt(variance, variance);
        return variance;
    }

    private static double MinusMargins(double[] sd, double[] margins)
    {
        TensorPrimitives.Divide(margins, sd, sd);
        return -TensorPrimitives.Sum<double>(sd);
    }

    /// <summary>The p-norm, where p is 2 to the power of <paramref name="squarings"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double PowerSum(double[] values, int squarings)
    {
        // Powers of anything smaller would be subnormal, on which some CPUs are a hundred times slower.
        const double floor = 2e-5;
        var sums = Vector<double>.Zero;
        var i = 0;
        for (; i <= values.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var power = Vector.MaxNative(new Vector<double>(values, i), new Vector<double>(floor));
            for (var squaring = 0; squaring < squarings; squaring++)
            {
                power *= power;
            }

            sums += power;
        }

        var sum = Vector.Sum(sums);
        for (; i < values.Length; i++)
        {
            sum += Math.Pow(Math.Max(values[i], floor), 1 << squarings);
        }

        return Math.Pow(sum, 1.0 / (1 << squarings));
    }
}
