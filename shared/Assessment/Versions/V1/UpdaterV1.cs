using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Updating.DlmModel;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Version1;

namespace RbiPlatform.Assessment.Versions.V1;

/// <summary>
/// The first stage of version 1: each surprise restarts its wall or is held out, and that choice is final.
/// </summary>
internal static class UpdaterV1
{
    public static CircuitPosterior Update(CircuitHistory circuit, DateOnly asOf, DateOnly? horizon) =>
        Updater.Update(circuit, asOf, evidence =>
            Fit(evidence, horizon ?? Years.After(asOf, circuit.Settings.HorizonYears))
        );

    public static DlmFit FitCorrelated(CircuitEvidence evidence)
    {
        var usualRate = MedianEstimate(evidence, rate => true) ?? evidence.MedianObservedRate();
        return DlmFit.Of(
            WithOffsets(evidence with { UsualRate = usualRate }),
            restartsAtSurprises: evidence.Settings.HoldSurprises
        );
    }

    /// <summary>Without the diagnostics and the system risk, which a campaign does not need.</summary>
    public static CircuitFit Correlated(DlmFit fit, IEnumerable<DateOnly> dates) =>
        new(DlmCircuit.Summary(fit), DlmCircuit.Components(fit, dates));

    private static CircuitFit Fit(CircuitEvidence evidence, DateOnly horizon) =>
        evidence.Settings.Model switch
        {
            ModelNames.Gamma => FitGamma(evidence),
            ModelNames.Dlm => FitCorrelated(evidence, horizon),
            var other => throw new RefusedException(
                $"Model version 1 has no '{other}' model. Ask for the newest model version as well."
            ),
        };

    private static CircuitFit FitCorrelated(CircuitEvidence evidence, DateOnly horizon)
    {
        var fit = FitCorrelated(evidence);
        var (summary, components) = Correlated(fit, [horizon]);
        WallLimits Limits(ComponentLife life) => WallLimitsV1.For(life.Details, life.Wall.NominalMm, fit.Settings);
        return new CircuitFit(
            summary with
            {
                Diagnostics = Diagnosis.Of(fit, horizon),
                SystemRisk = WholeCircuit.Risk(fit, horizon, Limits),
                OffsetSurveys = fit.Evidence.Circuit.OffsetSurveys,
            },
            fit.Settings.HoldSurprises ? [.. components.Select(WithRestartNotes)] : components
        );
    }

    private static ComponentFit WithRestartNotes(ComponentFit wall)
    {
        var notes = wall
            .Readings.Where(reading => reading is { Surprise: not null, Use: ReadingUse.Used })
            .Select(reading => $"The belief starts again from the surprising reading of {reading.Date.Iso()}.");
        return wall with { Notes = [.. wall.Notes, .. notes] };
    }

    private static CircuitFit FitGamma(CircuitEvidence evidence)
    {
        var usualRate = MedianEstimate(evidence, rate => rate > 0) ?? CircuitEvidence.DefaultRateMmPerYear;
        var prepared = WithOffsets(evidence with { UsualRate = usualRate });
        var fit = GammaCircuitV1.Fit(prepared);
        return fit with { Summary = fit.Summary with { OffsetSurveys = prepared.OffsetSurveys } };
    }

    /// <summary>Walls without an estimate took this one.</summary>
    private static double? MedianEstimate(CircuitEvidence evidence, Func<double, bool> counts)
    {
        var estimates = evidence
            .Components.Select(life => life.Details.RateEstimateMmPerYear)
            .OfType<double>()
            .Where(counts)
            .Order()
            .ToList();
        return estimates.Count > 0 ? estimates[estimates.Count / 2] : null;
    }

    private static CircuitEvidence WithOffsets(CircuitEvidence evidence)
    {
        var offsets = SurveyOffsets
            .Find(evidence.Series())
            .OrderBy(survey => survey.Day)
            .Select(survey => new OffsetSurvey(DateOnly.FromDayNumber(survey.Day), survey.OffsetMm, survey.Readings));
        return evidence with { OffsetSurveys = [.. offsets] };
    }
}
