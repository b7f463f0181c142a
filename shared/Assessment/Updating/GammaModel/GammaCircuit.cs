using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.GammaProcess.Learning;

namespace RbiPlatform.Assessment.Updating.GammaModel;

/// <summary>The gamma model of a circuit: parameters learned from all its walls, then each component on its own.</summary>
internal static class GammaCircuit
{
    public static CircuitFit Fit(CircuitEvidence evidence)
    {
        var gamma = evidence.Settings.Gamma;
        var given = new GivenParameters(
            evidence.Settings.MeasurementSdMm, gamma.Cov, gamma.PriorShape, gamma.PriorScale, gamma.InitialOffsetMm, gamma.InitialSdMm,
            gamma.RateDrift, gamma.SurveySdMm);
        var offsetDays = evidence.OffsetSurveys.Select(survey => survey.Date.DayNumber).ToHashSet();
        var trusted = evidence.Series.Select(series => series with { Readings = [.. series.Readings.Where(r => !offsetDays.Contains(r.Day))] });
        var parameters = CircuitLearning.Learn([.. trusted], given);

        var summary = new CircuitSummary(evidence.Id, "gamma")
        {
            MeasurementSdMm = parameters.MeasurementSdMm,
            Gamma = new(
                parameters.Cov, parameters.PriorShape, parameters.PriorScale, parameters.InitialOffsetMm, parameters.InitialSdMm,
                parameters.RateDrift, parameters.SurveySdMm),
            Learned = LeftOut(given),
            Notes = !given.IsComplete && evidence.Series.Sum(series => series.Readings.Length) < 20
                ? ["The circuit has fewer than 20 readings, so the learned parameters stay near their defaults."]
                : [],
        };
        return new(summary, InParallel.Map(evidence.Components, life => new GammaComponent(evidence, parameters, life).Fit()));
    }

    private static string[] LeftOut(GivenParameters given)
    {
        (string Key, double? Value)[] settings =
        [
            ("measurementSdMm", given.MeasurementSdMm), ("gamma.cov", given.Cov), ("gamma.priorShape", given.PriorShape),
            ("gamma.priorScale", given.PriorScale), ("gamma.initialOffsetMm", given.InitialOffsetMm), ("gamma.initialSdMm", given.InitialSdMm),
            ("gamma.rateDrift", given.IsComplete ? 0 : given.RateDrift), ("gamma.surveySdMm", given.IsComplete ? 0 : given.SurveySdMm),
        ];
        return [.. settings.Where(setting => setting.Value is null).Select(setting => setting.Key)];
    }
}
