using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Models.Robust.Learning;

/// <summary>One shared parameter, with a few values that are summed over.</summary>
/// <param name="Options">In order of value.</param>
/// <param name="Set">Gives the conditions with the parameter at a value.</param>
internal sealed record Axis((double Value, double Prior)[] Options, Func<Conditions, double, Conditions> Set)
{
    private static readonly double[] ErrorsMm = [0.03, 0.055, 0.08, 0.115, 0.16, 0.22, 0.3, 0.42, 0.6, 0.85, 1.2];

    /// <summary>The value with the highest prior.</summary>
    public double Usual => Options.MaxBy(option => option.Prior).Value;

    /// <summary>
    /// Errors far above the method's usual one are left out, so that the error cannot grow to swallow a surprise.
    /// </summary>
    public static Axis Error(int index, MeasuringMethod method)
    {
        double Prior(double sdMm)
        {
            var distance = Math.Log(sdMm / method.TypicalSdMm);
            return StandardNormal.Density(distance / (distance < 0 ? 0.6 : 0.4));
        }

        var plausible = ErrorsMm.Where(sdMm => sdMm < 4 * method.TypicalSdMm).Select(sdMm => (sdMm, Prior(sdMm)));
        return new Axis(GivenOr(method.GivenSdMm, [.. plausible]), (conditions, sdMm) =>
            conditions.WithError(index, sdMm)
        );
    }

    public static Axis Cov(RobustParameters given) =>
        new(GivenOr(given.Cov, [(0.2, 0.27), (0.38, 0.4), (0.6, 0.28), (1, 0.05)]), (conditions, cov) =>
            conditions with
            {
                Cov = cov,
            }
        );

    public static Axis Restlessness(RobustParameters given) =>
        new(given.RateDrift is null ? [(0.1, 0.3), (1, 0.5), (2, 0.2)] : [(1, 1)], (conditions, factor) =>
            conditions with
            {
                Restlessness = factor,
            }
        );

    /// <summary>Real pipe is often thicker than nominal, and all of one circuit tends to come from one mill.</summary>
    public static Axis Start(RobustParameters given) =>
        new(
            given.StartOffsetMm is null ? [(0.97, 0.07), (1.01, 0.7), (1.05, 0.16), (1.1, 0.07)] : [(1, 1)],
            (conditions, share) => conditions with { StartShare = share }
        );

    /// <summary>Slowing makes a wall look safer, so it needs clear evidence from several walls.</summary>
    public static Axis Slowing(bool hasEnoughWalls, double referenceYears) =>
        new(hasEnoughWalls ? [(0.3, 0.002), (0.6, 0.004), (1, 0.994)] : [(1, 1)], (conditions, exponent) =>
            conditions with
            {
                Pace = new Pace(exponent, referenceYears),
            }
        );

    private static (double Value, double Prior)[] GivenOr(double? given, (double Value, double Prior)[] options) =>
        given is { } value ? [(value, 1)] : options;
}

/// <summary>
/// The evidence for each value of an axis that is worth trying, with the other axes at their likeliest values.
/// </summary>
internal sealed record AxisEvidence(Axis Axis, IReadOnlyList<(double Value, double Prior, RateGrid Grid)> Tried)
{
    /// <summary>The posterior of the values. The weights add up to 1.</summary>
    /// <param name="without">The place to leave out, if any.</param>
    public (double Value, double Weight)[] Posterior(int? without)
    {
        var logs = new double[Tried.Count];
        for (var i = 0; i < logs.Length; i++)
        {
            logs[i] = Math.Log(Tried[i].Prior) + Tried[i].Grid.LogEvidence(without);
        }

        var best = logs.Max();
        var weights = Array.ConvertAll(logs, log => Math.Exp(log - best));
        var total = weights.Sum();
        return [.. Tried.Select((option, i) => (option.Value, weights[i] / total))];
    }

    public double Mean(int? without) => Posterior(without).Sum(option => option.Weight * option.Value);

    public double Likeliest() => Posterior(null).MaxBy(option => (float)option.Weight).Value;
}
