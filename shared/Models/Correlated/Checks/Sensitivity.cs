using RbiPlatform.Models.Correlated.Learning;

namespace RbiPlatform.Models.Correlated.Checks;

/// <summary>The diagnostics under one change of belief.</summary>
/// <param name="LogLikelihoodGain">How much better the readings fit than under the original beliefs.</param>
/// <param name="ForecastSdRatio">The mean standard deviation of the forecast walls, over the original one.</param>
internal sealed record SensitivityRow(
    string Change,
    FitChecks Checks,
    double LogLikelihoodGain,
    double ForecastSdRatio
);

/// <summary>Table I of Little et al. (2004): how the diagnostics respond when each belief is changed.</summary>
internal static class Sensitivity
{
    public const int SampleSize = 1024;

    private static readonly (string Name, Func<WallParameters, WallParameters> Apply)[] Changes =
    [
        ("As given", p => p),
        ("Reading variance +40%", p => p with { MeasurementSdMm = p.MeasurementSdMm * Math.Sqrt(1.4) }),
        ("Reading variance -40%", p => p with { MeasurementSdMm = p.MeasurementSdMm * Math.Sqrt(0.6) }),
        ("Drift variances x3", p => Drift(p, 3)),
        ("Drift variances /3", p => Drift(p, 1 / 3.0)),
        ("Kernel decays x3", p => Decay(p, 3)),
        ("Kernel decays /3", p => Decay(p, 1 / 3.0)),
    ];

    /// <param name="horizon">The time of the forecasts whose spread is compared.</param>
    public static SensitivityRow[] Table(WallUpdate update, double horizon)
    {
        var sample = CircuitSample.Of(update, SampleSize);
        if (sample.Readings.Length == 0)
        {
            return [];
        }

        var hasDecay = sample.Model.Parameters.Kernel.Any(term => term.Decay > 0);
        var fits = Changes
            .Where(change => hasDecay || !change.Name.StartsWith("Kernel", StringComparison.Ordinal))
            .Select(change =>
            {
                var refit = WallUpdate.Of(
                    sample.Model.With(change.Apply(sample.Model.Parameters)),
                    sample.Readings,
                    holdSurprises: false
                );
                var logLikelihood = -refit
                    .Posterior.Innovations.Select((z, i) => (z * z / 2) + Math.Log(refit.Posterior.Factor.Lower[i, i]))
                    .Sum();
                return (
                    change.Name,
                    Checks: FitChecks.Of(refit),
                    logLikelihood,
                    Sd: refit.Posterior.About(sample.Model.Everywhere(horizon)).Variance.Average(Math.Sqrt)
                );
            })
            .ToArray();
        return
        [
            .. fits.Select(fit => new SensitivityRow(
                fit.Name,
                fit.Checks,
                fit.logLikelihood - fits[0].logLikelihood,
                fit.Sd / fits[0].Sd
            )),
        ];
    }

    private static WallParameters Drift(WallParameters p, double factor) =>
        p with
        {
            LevelVariancePerYear = p.LevelVariancePerYear * factor,
            RateVariancePerYear = p.RateVariancePerYear * factor,
        };

    private static WallParameters Decay(WallParameters p, double factor) =>
        p with
        {
            Kernel = [.. p.Kernel.Select(term => term with { Decay = term.Decay * factor })],
        };
}
