using System.Collections.Concurrent;
using System.Numerics.Tensors;
using RbiPlatform.Models.GammaProcess;

namespace RbiPlatform.Models.Renewal;

/// <summary>The expected cost per year of each inspection interval. Entry 0 is for one year.</summary>
internal sealed record CostCurve(double[] CostPerYear)
{
    /// <summary>Intervals that cost at most this much more than the best are as good as it.</summary>
    public const double FlatWithin = 0.02;

    public int OptimalYears => Array.IndexOf(CostPerYear, CostPerYear.Min()) + 1;

    public (int FromYears, int ToYears) FlatRange
    {
        get
        {
            var ceiling = CostPerYear.Min() * (1 + FlatWithin);
            var after = Array.FindIndex(CostPerYear, OptimalYears - 1, cost => cost > ceiling);
            return (
                Array.FindLastIndex(CostPerYear, OptimalYears - 1, cost => cost > ceiling) + 2,
                after < 0 ? CostPerYear.Length : after
            );
        }
    }
}

/// <summary>
/// Averages <see cref="RenewalCycle"/> over the posterior rate and the uncertain margin. Rates are taken from one fixed ladder,
/// so that the components of a circuit, which mostly share their geometry, share the work.
/// </summary>
internal sealed class CostCurves
{
    public const int LongestIntervalYears = 60;

    private const double Rung = 0.06;

    private readonly ConcurrentDictionary<
        (int Rung, double Cov, double Allowance, double Margin, RenewalCosts Costs),
        double[]
    > cycles = new();

    /// <param name="margins">The loss at which the wall fails, as weighted values.</param>
    public CostCurve Expected(
        (double Weight, RatePrior Rate)[] rates,
        double cov,
        double allowanceMm,
        IEnumerable<(double Mm, double Weight)> margins,
        RenewalCosts costs
    )
    {
        var rungs = Rungs(rates);
        var curve = new double[LongestIntervalYears];
        foreach (var (margin, marginWeight) in margins)
        {
            foreach (var (rung, weight) in rungs)
            {
                var cycle = cycles.GetOrAdd((rung, cov, allowanceMm, margin, costs), static key =>
                    RenewalCycle.CostPerYear(
                        Math.Exp(key.Rung * Rung),
                        key.Cov,
                        key.Allowance,
                        key.Margin,
                        key.Costs,
                        LongestIntervalYears
                    )
                );
                TensorPrimitives.MultiplyAdd(cycle, weight * marginWeight, curve, curve);
            }
        }

        return new CostCurve(curve);
    }

    /// <summary>The trapezoid rule in log μ, on every rung for a narrow posterior and on every second or fourth for a wide one.</summary>
    private static List<(int Rung, double Weight)> Rungs((double Weight, RatePrior Rate)[] mixture)
    {
        var (centre, between) = Numerics.PointMasses.MeanAndSd(
            [.. mixture.Select(part => Math.Log(part.Rate.Typical))],
            [.. mixture.Select(part => part.Weight)]
        );
        var within = Math.Max(mixture[0].Rate.LogSd, 0.6 * Rung);
        var sd = Math.Sqrt(between * between + within * within);
        var stride = sd switch
        {
            > 12 * Rung => 4,
            > 3 * Rung => 2,
            _ => 1,
        };

        // A part narrower than a rung would fall between the rungs, so it is widened to reach them.
        var shape = Math.Min(mixture[0].Rate.Shape, RatePrior.ShapeFor(0.6 * Rung * stride));
        var parts = Array.ConvertAll(mixture, part =>
            (part.Weight, Rate: new RatePrior(shape, part.Rate.Mean * (shape - 1)))
        );
        var rungs = new List<(int Rung, double Weight)>();
        for (
            var rung = (int)Math.Floor((centre - 5 * sd) / (Rung * stride)) * stride;
            rung * Rung < centre + 7 * sd;
            rung += stride
        )
        {
            var rate = Math.Exp(rung * Rung);
            rungs.Add((rung, parts.Sum(part => part.Weight * part.Rate.Density(rate) * rate)));
        }

        var total = rungs.Sum(rung => rung.Weight);
        return [.. rungs.Where(rung => rung.Weight > 1e-6 * total).Select(rung => (rung.Rung, rung.Weight / total))];
    }
}
