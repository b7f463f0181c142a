using MathNet.Numerics;
using MathNet.Numerics.RootFinding;
using MathNet.Numerics.Statistics;

namespace RbiPlatform.Models.Extremes;

/// <summary>The generalised extreme value distribution for minima. With a shape of 0, it is Gumbel's.</summary>
/// <param name="Shape">Above 0, the thin tail is heavier than Gumbel's.</param>
internal sealed record MinimaDistribution(double Location, double Scale, double Shape = 0)
{
    /// <summary>Below the first, the likelihood has no maximum. Above the second, the distribution has no mean.</summary>
    private const double LeastShape = -0.9,
        GreatestShape = 1;

    /// <summary>By maximum likelihood.</summary>
    /// <param name="values">Not all alike.</param>
    public static MinimaDistribution FitGumbel(IReadOnlyList<double> values)
    {
        var (mean, sd, greatest) = (values.Mean(), values.StandardDeviation(), values.Max());
        double Weight(double value, double scale) => Math.Exp((value - greatest) / scale);
        double Score(double scale) =>
            values.Sum(value => value * Weight(value, scale)) / values.Sum(value => Weight(value, scale))
            - mean
            - scale;

        var best = Brent.FindRoot(Score, 1e-6 * sd, 2 * (greatest - mean), accuracy: 1e-9 * sd, maxIterations: 500);
        return new MinimaDistribution(greatest + best * Math.Log(values.Average(value => Weight(value, best))), best);
    }

    /// <summary>By maximum likelihood, with any shape.</summary>
    public static MinimaDistribution Fit(IReadOnlyList<double> values)
    {
        var start = FitGumbel(values);
        MinimaDistribution At(double shift, double logScale, double shape) =>
            new(start.Location + shift * start.Scale, start.Scale * Math.Exp(logScale - 1), shape);
        double Cost(double shift, double logScale, double shape) =>
            shape is < LeastShape or > GreatestShape
                ? double.MaxValue
                : Math.Min(double.MaxValue, -At(shift - 1, logScale, shape).LogLikelihood(values));

        // The search takes its first steps in proportion to where it starts, so it starts at 1 and not at 0.
        var (one, logOne, found) = FindMinimum.OfFunction(
            (shift, logScale, shape) => Cost(shift, logScale, shape - 1),
            1,
            1,
            1,
            tolerance: 1e-11,
            maxIterations: 20_000
        );
        return At(one - 1, logOne, found - 1);
    }

    /// <summary>The log of the cumulative hazard, so many scales above the location.</summary>
    public static double LogHazard(double reduced, double shape) =>
        Math.Abs(shape) < 1e-9 ? reduced : -Math.Log(1 - shape * reduced) / shape;

    public double LogLikelihood(IEnumerable<double> values) =>
        values.Sum(value =>
            LogHazard((value - Location) / Scale, Shape) is var log && double.IsFinite(log)
                ? (1 + Shape) * log - Math.Exp(log) - Math.Log(Scale)
                : double.NegativeInfinity
        );

    /// <summary>Anderson and Darling's statistic, with Stephens's factor for a Gumbel fit to these same values.</summary>
    public double Misfit(IReadOnlyList<double> rising)
    {
        var count = rising.Count;
        double Hazard(int index) => Math.Exp(Math.Max(-700, LogHazard((rising[index] - Location) / Scale, Shape)));
        var sum = Enumerable
            .Range(0, count)
            .Sum(index =>
                (2 * index + 1) * (Math.Log(-SpecialFunctions.Expm1(-Hazard(index))) - Hazard(count - 1 - index))
            );
        return (-count - sum / count) * (1 + 0.2 / Math.Sqrt(count));
    }
}
