using MathNet.Numerics.RootFinding;

namespace RbiPlatform.Assessment.Kinds.Bundles;

/// <param name="HasFailed">False for one that was still sound at that age.</param>
internal readonly record struct Life(double Years, bool HasFailed);

internal sealed record WeibullFit(double Shape, double ScaleYears)
{
    private const double LeastShape = 0.05,
        GreatestShape = 100;

    public double Hazard(double years) => Math.Pow(years / ScaleYears, Shape);

    public double LogLikelihood(IEnumerable<Life> lives) =>
        lives.Sum(life =>
            (life.HasFailed ? Math.Log(Shape / life.Years) + Shape * Math.Log(life.Years / ScaleYears) : 0)
            - Hazard(life.Years)
        );

    /// <summary>Null unless failures of two ages give the likelihood a maximum.</summary>
    public static WeibullFit? MostLikely(IReadOnlyList<Life> lives)
    {
        var failures = lives.Where(life => life.HasFailed).Select(life => life.Years).ToList();
        double Sum(double shape) => lives.Sum(life => Math.Pow(life.Years, shape));
        double Score(double shape) =>
            1 / shape
            + failures.Average(Math.Log)
            - lives.Sum(life => Math.Pow(life.Years, shape) * Math.Log(life.Years)) / Sum(shape);

        return
            failures.Distinct().Count() > 1
            && Brent.TryFindRoot(Score, LeastShape, GreatestShape, 1e-9, 200, out var best)
            ? new WeibullFit(best, Math.Pow(Sum(best) / failures.Count, 1 / best))
            : null;
    }

    /// <summary>By regression on the median ranks, as API RP 581 has it. Null without failures of two ages.</summary>
    public static WeibullFit? ByRanks(IReadOnlyList<Life> lives)
    {
        var points = MedianRanks(lives);
        if (points.DistinctBy(point => point.Years).Count() < 2)
        {
            return null;
        }

        var (intercept, slope) = MathNet.Numerics.Fit.Line(
            [.. points.Select(point => Math.Log(-Math.Log(1 - point.Share)))],
            [.. points.Select(point => Math.Log(point.Years))]
        );
        return new WeibullFit(1 / slope, Math.Exp(intercept));
    }

    /// <summary>The share that has failed by each failure, with Johnson's ranks and Bernard's median.</summary>
    public static List<(double Years, double Share)> MedianRanks(IReadOnlyList<Life> lives)
    {
        List<(double, double)> points = [];
        var rank = 0.0;
        foreach (
            var (index, life) in lives
                .OrderBy(life => (life.Years, !life.HasFailed))
                .Index()
                .Where(one => one.Item.HasFailed)
        )
        {
            rank += (lives.Count + 1 - rank) / (lives.Count - index + 1);
            points.Add((life.Years, (rank - 0.3) / (lives.Count + 0.4)));
        }

        return points;
    }
}
