using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Correlated.Checks;

namespace RbiPlatform.Assessment.Updating.DlmModel;

/// <summary>Puts the model's checks into plain words.</summary>
internal static class Diagnosis
{
    /// <summary>A change that the readings allow is named if it widens the bands by more than a tenth.</summary>
    private const double NotablyWider = 1.1;

    /// <summary>A gain in log-likelihood beyond which the readings clearly prefer the change.</summary>
    private const double ClearGain = 4;

    public static CircuitDiagnostics Of(DlmFit fit, DateOnly horizon)
    {
        var (errors, multivariate, differencing) = FitChecks.Of(fit.Update);
        var rows = Sensitivity.Table(fit.Update, DlmEvidence.Time(horizon));
        return new CircuitDiagnostics(
            new ForecastErrors(
                errors.Count,
                errors.Mean,
                errors.Sd,
                errors.Histogram,
                ToResult(errors.Fit),
                Verdict(errors)
            ),
            Sum(
                multivariate,
                "Taken together, the readings",
                "There are too few readings to tell.",
                "Raise the reading error or the variances, or leave them out to be learned."
            ),
            Sum(
                differencing,
                "From survey to survey, the walls",
                "Too few walls have been read three times to tell.",
                "Raise the reading error or the level variance."
            ),
            new SensitivityTable([.. rows.Select(ToResult)], Verdict(rows))
        );
    }

    private static string Verdict(StandardisedErrors errors) =>
        errors.Fit switch
        {
            Fit.TooFewReadings => "There are too few readings to tell.",
            Fit.Overconfident when Math.Abs(errors.Mean) > errors.Sd =>
                $"Readings come out {(errors.Mean < 0 ? "thinner" : "thicker")} than forecast, by {Math.Abs(errors.Mean):0.0} standard deviations on average. "
                    + "Check the nominal walls and the rate estimates.",
            Fit.Overconfident =>
                "Single readings miss their forecasts by more than the bands allow. The bands are too narrow.",
            Fit.Cautious =>
                "Single readings stay much closer to their forecasts than the bands allow. The bands are wider than they need be.",
            _ => "Single readings miss their forecasts by about as much as the bands allow.",
        };

    private static SumOfSquares Sum(SquaredErrors errors, string subject, string tooFew, string remedy) =>
        new SumOfSquares(
            errors.Observed,
            errors.Expected,
            ToResult(errors.Fit),
            Verdict(errors, subject, tooFew, remedy)
        );

    private static string Verdict(SquaredErrors errors, string subject, string tooFew, string remedy) =>
        errors.Fit switch
        {
            Fit.TooFewReadings => tooFew,
            Fit.Overconfident =>
                $"{subject} stray {Math.Sqrt(errors.Ratio):0.0} times as far as the model expects, so it understates risk. {remedy}",
            Fit.Cautious =>
                $"{subject} stray only {Math.Sqrt(errors.Ratio):0.0#} times as far as the model expects, so its bands are wider than they need be.",
            _ => $"{subject} stray about as far as the model expects.",
        };

    private static string Verdict(SensitivityRow[] rows)
    {
        if (rows.Length == 0 || rows[0].Checks.Multivariate.Fit == Fit.TooFewReadings)
        {
            return "There are too few readings to tell these beliefs apart.";
        }

        var best = rows.MaxBy(row => row.LogLikelihoodGain)!;
        var widest = rows.Where(row => row.LogLikelihoodGain > -ClearGain).MaxBy(row => row.ForecastSdRatio)!;
        if (best.LogLikelihoodGain > ClearGain)
        {
            return $"The readings fit clearly better with '{best.Change}'. Revise that setting, or leave it out to be learned.";
        }

        if (widest.ForecastSdRatio > NotablyWider)
        {
            return $"No change fits clearly better. The readings do not rule out '{widest.Change}', which would widen the bands by {widest.ForecastSdRatio - 1:0%}.";
        }

        return "No change fits clearly better, and none that the readings allow would widen the bands by more than a tenth.";
    }

    private static SensitivityCase ToResult(SensitivityRow row) =>
        new SensitivityCase(
            row.Change,
            row.Checks.Multivariate.Ratio,
            row.Checks.Differencing.Expected > 0 ? row.Checks.Differencing.Ratio : null,
            row.LogLikelihoodGain,
            row.ForecastSdRatio,
            ToResult(row.Checks.Multivariate.Fit)
        );

    private static ModelFit ToResult(Fit fit) =>
        fit switch
        {
            Fit.Good => ModelFit.Good,
            Fit.Overconfident => ModelFit.Overconfident,
            Fit.Cautious => ModelFit.Cautious,
            _ => ModelFit.TooFewReadings,
        };
}
