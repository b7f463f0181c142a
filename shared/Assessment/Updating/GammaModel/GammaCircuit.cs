using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Updating.RobustModel;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.GammaProcess.Learning;

namespace RbiPlatform.Assessment.Updating.GammaModel;

/// <summary>The gamma model of a circuit: parameters learned from all its walls, then each component on its own.</summary>
internal static class GammaCircuit
{
    public static CircuitFit Fit(Screening screening)
    {
        var evidence = screening.Ordinary;
        var gamma = evidence.Settings.Gamma;
        var given = new GivenParameters(
            evidence.Settings.MeasurementSdMm,
            gamma.Cov,
            gamma.PriorShape,
            gamma.PriorScale,
            gamma.InitialOffsetMm,
            gamma.InitialSdMm,
            gamma.RateDrift,
            gamma.SurveySdMm
        );
        var learnsChange = gamma.RateChangeFactor is null && (!given.IsComplete || gamma.RateChangeDate is not null);
        var change = learnsChange ? FoundChange(screening) : StatedChange(evidence);
        var parameters = CircuitLearning.Learn([.. TrustedSeries(evidence).Select(change.AtOldPace)], given);
        DateOnly? changedOn = change.Factor == 1 ? null : DateOnly.FromDayNumber(change.Day);
        var notes = new List<string>();
        if (
            !given.IsComplete
            && evidence.Components.SelectMany(life => life.Walls).Sum(wall => wall.Readings.Count)
                < CircuitEvidence.FewReadings
        )
        {
            notes.Add(
                $"The circuit has fewer than {CircuitEvidence.FewReadings} readings, so the learned parameters stay near their defaults."
            );
        }

        if (learnsChange && changedOn is { } date)
        {
            notes.Add(RobustSummary.ChangeNote(change.Factor, date));
        }

        var summary = new CircuitSummary(evidence.Id, ModelNames.Gamma)
        {
            MeasurementSdMm = parameters.MeasurementSdMm,
            Gamma = new GammaParameters(
                parameters.Cov,
                parameters.PriorShape,
                parameters.PriorScale,
                parameters.InitialOffsetMm,
                parameters.InitialSdMm,
                parameters.RateDrift,
                parameters.SurveySdMm
            )
            {
                RateChangeDate = changedOn,
                RateChangeFactor = change.Factor,
            },
            Learned = learnsChange ? [.. LearnedKeys(given), "gamma.rateChangeFactor"] : LearnedKeys(given),
            Notes = [.. notes],
        };
        var components = InParallel.Map(evidence.Components, life =>
            new GammaComponent(evidence, parameters, change, life).Fit()
        );
        return screening.Merge(new CircuitFit(summary, components));
    }

    private static RateChange FoundChange(Screening screening) =>
        screening.RateChange is { } found ? new RateChange(found.Day, Math.Round(found.Factor, 1)) : RateChange.None;

    /// <summary>
    /// A change that has not yet come is ignored: counting today at a future pace would misplace today's wall.
    /// </summary>
    private static RateChange StatedChange(CircuitEvidence evidence) =>
        evidence.Settings.Gamma is { RateChangeDate: { } date, RateChangeFactor: { } factor } && date <= evidence.AsOf
            ? new RateChange(date.DayNumber, factor)
            : RateChange.None;

    private static IEnumerable<WallSeries> TrustedSeries(CircuitEvidence evidence)
    {
        var offsetDays = evidence.OffsetSurveys.Select(survey => survey.Date.DayNumber).ToHashSet();
        return evidence
            .Series()
            .Select(series =>
                series with
                {
                    Readings = [.. series.Readings.Where(reading => !offsetDays.Contains(reading.Day))],
                }
            );
    }

    public static string[] LearnedKeys(GivenParameters given)
    {
        (string Key, double? Value)[] settings =
        [
            ("measurementSdMm", given.MeasurementSdMm),
            ("gamma.cov", given.Cov),
            ("gamma.priorShape", given.PriorShape),
            ("gamma.priorScale", given.PriorScale),
            ("gamma.initialOffsetMm", given.InitialOffsetMm),
            ("gamma.initialSdMm", given.InitialSdMm),
            ("gamma.rateDrift", given.IsComplete ? 0 : given.RateDrift),
            ("gamma.surveySdMm", given.IsComplete ? 0 : given.SurveySdMm),
        ];
        return [.. settings.Where(setting => setting.Value is null).Select(setting => setting.Key)];
    }
}
