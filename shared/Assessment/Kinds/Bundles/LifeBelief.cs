namespace RbiPlatform.Assessment.Kinds.Bundles;

/// <summary>The posterior of a Weibull life, on a grid. The prior is log-normal in the shape and in the scale.</summary>
internal sealed class LifeBelief
{
    public const double PriorShape = 3;

    /// <summary>The standard deviations of the logs, as factors.</summary>
    private const double ShapeDoubt = 1.5,
        ScaleDoubt = 2;

    /// <summary>The grid reaches four standard deviations to each side.</summary>
    private const int ShapeSteps = 12,
        ScaleSteps = 60;

    private readonly List<(WeibullFit Fit, double Weight)> grid;

    public LifeBelief(IReadOnlyList<Life> lives, double expectedYears)
    {
        static IEnumerable<double> Scores(int steps) =>
            Enumerable.Range(-steps, 2 * steps + 1).Select(step => 4.0 * step / steps);
        var logs = (
            from shape in Scores(ShapeSteps)
            from scale in Scores(ScaleSteps)
            let fit = new WeibullFit(
                PriorShape * Math.Pow(ShapeDoubt, shape),
                expectedYears * Math.Pow(ScaleDoubt, scale)
            )
            select (Fit: fit, Log: fit.LogLikelihood(lives) - (shape * shape + scale * scale) / 2)
        ).ToList();
        var best = logs.Max(point => point.Log);
        logs.RemoveAll(point => point.Log < best - 14);
        var total = logs.Sum(point => Math.Exp(point.Log - best));
        grid = logs.ConvertAll(point => (point.Fit, Math.Exp(point.Log - best) / total));
        ScaleYears = Quantile(fit => fit.ScaleYears, 0.5);
    }

    /// <summary>The median of the characteristic life.</summary>
    public double ScaleYears { get; }

    /// <summary>The chance of a first leak between two ages, given none before.</summary>
    /// <param name="share">Of the hazard.</param>
    public double ChanceBetween(double from, double until, double share = 1) =>
        1 - grid.Sum(point => point.Weight * Math.Exp(-share * (point.Fit.Hazard(until) - point.Fit.Hazard(from))));

    /// <summary>The years after an age by which it has leaked as likely as not.</summary>
    public double MedianYearsLeft(double age) =>
        Quantile(fit => fit.ScaleYears * Math.Pow(fit.Hazard(age) + Math.Log(2), 1 / fit.Shape) - age, 0.5);

    public double Quantile(Func<WeibullFit, double> figure, double chance)
    {
        var passed = 0.0;
        return grid.Select(point => (Value: figure(point.Fit), point.Weight))
            .OrderBy(point => point.Value)
            .First(point => (passed += point.Weight) >= chance)
            .Value;
    }
}
