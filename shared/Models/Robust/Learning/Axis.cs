using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Models.Robust.Learning;

/// <summary>One shared parameter, with a few values that are summed over.</summary>
/// <param name="Options">In order of value.</param>
/// <param name="Set">Gives the hyperparameters with the parameter at a value.</param>
internal sealed record Axis((double Value, double Prior)[] Options, Func<Hyperparameters, double, Hyperparameters> Set)
{
    /// <summary>
    /// Errors far above the method's usual one are left out, so that the error cannot grow to swallow a surprise.
    /// </summary>
    private const double MostTimesUsualError = 4;

    /// <summary>The prior's spread of the log error, below the method's usual one.</summary>
    private const double SmallerErrorLogSd = 0.6;

    /// <summary>
    /// Above it the prior is narrower: in doubt, scatter is put down to uneven loss, which widens the forecast.
    /// </summary>
    private const double LargerErrorLogSd = 0.4;

    /// <summary>The shortest doubling time, as a share of the time between surveys.</summary>
    private const double ShortestDoublingShare = 0.95;

    /// <summary>The reading errors that are summed over, each about 1.4 times the last.</summary>
    private static readonly double[] ErrorsMm = [0.03, 0.055, 0.08, 0.115, 0.16, 0.22, 0.3, 0.42, 0.6, 0.85, 1.2];

    /// <summary>The unevenness of a year's loss.</summary>
    private static readonly (double Value, double Prior)[] Covs = [(0.2, 0.27), (0.38, 0.4), (0.6, 0.28), (1, 0.05)];

    /// <summary>A tenth of, once and twice the usual drift and chances of a change.</summary>
    private static readonly (double Value, double Prior)[] VolatilityFactors = [(0.1, 0.3), (1, 0.5), (2, 0.2)];

    /// <summary>Real pipe is often thicker than nominal, and all of one circuit tends to come from one mill.</summary>
    private static readonly (double Value, double Prior)[] StartShares =
    [
        (0.97, 0.07),
        (1.01, 0.7),
        (1.05, 0.16),
        (1.1, 0.07),
    ];

    /// <summary>Slowing makes a wall look safer, so it needs clear evidence from several walls.</summary>
    private static readonly (double Value, double Prior)[] Exponents = [(0.3, 0.002), (0.6, 0.004), (1, 0.994)];

    /// <summary>The years in which the rates of a circuit double, if they speed up at all.</summary>
    private static readonly (double Value, double Prior)[] Doublings =
    [
        (1.5, 0.04),
        (2, 0.06),
        (2.5, 0.08),
        (3, 0.1),
        (3.7, 0.11),
        (4.5, 0.12),
        (5.5, 0.13),
        (7, 0.14),
        (9, 0.12),
    ];

    /// <summary>The value with the highest prior.</summary>
    public double Usual => Options.MaxBy(option => option.Prior).Value;

    public static Axis Error(int index, MeasuringMethod method)
    {
        double Prior(double sdMm)
        {
            var distance = Math.Log(sdMm / method.TypicalSdMm);
            return StandardNormal.Density(distance / (distance < 0 ? SmallerErrorLogSd : LargerErrorLogSd));
        }

        var plausible = ErrorsMm
            .Where(sdMm => sdMm < MostTimesUsualError * method.TypicalSdMm)
            .Select(sdMm => (sdMm, Prior(sdMm)));
        return new Axis(GivenOr(method.GivenSdMm, [.. plausible]), (hyperparameters, sdMm) =>
            hyperparameters.WithError(index, sdMm)
        );
    }

    public static Axis Cov(RobustParameters given) =>
        new(GivenOr(given.Cov, Covs), (hyperparameters, cov) => hyperparameters with { Cov = cov });

    /// <param name="speedsUp">No two walls speed up quite alike, so their rates then drift at least as usual.</param>
    public static Axis Volatility(RobustParameters given, bool speedsUp) =>
        new(given.RateDrift is null ? VolatilityFactors[(speedsUp ? 1 : 0)..] : [(1, 1)], (hyperparameters, factor) =>
            hyperparameters with
            {
                Volatility = factor,
            }
        );

    /// <param name="mayBeThin">Whether the walls may have gone in thinner than nominal.</param>
    public static Axis Start(RobustParameters given, bool mayBeThin) =>
        new(
            given.StartOffsetMm is null ? Array.FindAll(StartShares, share => mayBeThin || share.Value >= 1) : [(1, 1)],
            (hyperparameters, share) => hyperparameters with { StartShare = share }
        );

    public static Axis Slowing(bool hasEnoughWalls, double referenceYears) =>
        new(hasEnoughWalls ? Exponents : [(1, 1)], (hyperparameters, exponent) =>
            hyperparameters with
            {
                Pace = new Pace(exponent, referenceYears),
            }
        );

    /// <summary>
    /// Rates that doubled much faster than the walls are read would put all the loss into the last survey, and look just
    /// like a miscalibrated one. Such doubling times are left out.
    /// </summary>
    public static Axis SpeedingUp(int referenceDay, double yearsBetweenSurveys)
    {
        var shortest = Math.Min(ShortestDoublingShare * yearsBetweenSurveys, Doublings[^1].Value);
        return new Axis(Array.FindAll(Doublings, option => option.Value >= shortest), (hyperparameters, years) =>
            hyperparameters with
            {
                SpeedUp = new SpeedUp(years, referenceDay),
            }
        );
    }

    private static (double Value, double Prior)[] GivenOr(double? given, (double Value, double Prior)[] options) =>
        given is { } value ? [(value, 1)] : options;
}

/// <summary>
/// The marginal likelihood of each value of an axis that is worth trying, with the other axes at their likeliest
/// values.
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
            logs[i] = Math.Log(Tried[i].Prior) + Tried[i].Grid.LogMarginalLikelihood(without);
        }

        var best = logs.Max();
        var weights = Array.ConvertAll(logs, log => Math.Exp(log - best));
        var total = weights.Sum();
        return [.. Tried.Select((option, i) => (option.Value, weights[i] / total))];
    }

    /// <summary>The log of what summing over this axis makes of the marginal likelihood at its likeliest value.</summary>
    public double LogOccamFactor()
    {
        var (likeliest, weight) = Posterior(null).MaxBy(option => (float)option.Weight);
        var prior = Tried.First(option => option.Value == likeliest).Prior;
        return Math.Log(prior / Axis.Options.Sum(option => option.Prior) / weight);
    }

    public double Mean(int? without) => Posterior(without).Sum(option => option.Weight * option.Value);

    public double Likeliest() => Posterior(null).MaxBy(option => (float)option.Weight).Value;
}
