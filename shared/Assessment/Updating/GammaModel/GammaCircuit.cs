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
        var (parameters, change) = Learn(evidence, given, learnsChange);
        DateOnly? changedOn = change.Factor == 1 ? null : DateOnly.FromDayNumber(change.Day);
        string?[] notes =
        [
            !given.IsComplete && evidence.Series.Sum(series => series.Readings.Length) < 20
                ? "The circuit has fewer than 20 readings, so the learned parameters stay near their defaults."
                : null,
            learnsChange && changedOn is { } date
                ? $"The whole circuit seems to corrode {change.Factor:0.#} times as fast since about {date.Year}. Every forecast allows for it. Look for a change of process."
                : null,
        ];
        var summary = new CircuitSummary(evidence.Id, "gamma")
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
            Learned = learnsChange ? [.. LeftOut(given), "gamma.rateChangeFactor"] : LeftOut(given),
            Notes = [.. notes.OfType<string>()],
        };
        return new CircuitFit(
            summary,
            InParallel.Map(evidence.Components, life => new GammaComponent(evidence, parameters, change, life).Fit())
        );
    }

    private static (CircuitParameters Parameters, RateChange Change) Learn(
        CircuitEvidence evidence,
        GivenParameters given,
        bool learnsChange
    )
    {
        WallSeries[] Without(IEnumerable<OffsetSurvey> surveys)
        {
            var days = surveys.Select(survey => survey.Date.DayNumber).ToHashSet();
            return
            [
                .. evidence.Series.Select(series =>
                    series with
                    {
                        Readings = [.. series.Readings.Where(reading => !days.Contains(reading.Day))],
                    }
                ),
            ];
        }

        var gamma = evidence.Settings.Gamma;
        var offsets = evidence.OffsetSurveys;
        var day = gamma.RateChangeDate?.DayNumber;
        if (!learnsChange)
        {
            // A change that has not yet come is left until it has: counting today at a pace of the future would misplace today's wall.
            var stated =
                (day, gamma.RateChangeFactor) is ({ } from, { } factor) && from <= evidence.AsOf.DayNumber
                    ? new RateChange(from, factor)
                    : RateChange.None;
            return (CircuitLearning.Learn([.. Without(offsets).Select(stated.AtOldPace)], given), stated);
        }

        // The clearest quickenings look like offset surveys. One thin survey may be the gauge, so something else must bear it out.
        var thin = offsets.Count(survey => survey.OffsetMm < 0);
        bool IsBorneOut(RateChange change) =>
            thin > 1
            || day is not null
            || RateChangeLearning.Learn(Without(offsets), given, change.Day).Change.Factor > 1;
        return
            thin > 0
            && RateChangeLearning.Learn(Without(offsets.Where(survey => survey.OffsetMm > 0)), given, day)
                is { Change.Factor: > 1 } found
            && IsBorneOut(found.Change)
            ? found
            : RateChangeLearning.Learn(Without(offsets), given, day);
    }

    private static string[] LeftOut(GivenParameters given)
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
