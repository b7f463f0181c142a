using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Updating.GammaModel;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.GammaProcess.Learning;
using RbiPlatform.Models.Version1;

namespace RbiPlatform.Assessment.Versions.V1;

/// <summary>The gamma model of a circuit: parameters learned from all its walls, then each component on its own.</summary>
internal static class GammaCircuitV1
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
        var (parameters, change) = learnsChange
            ? LearnWithRateChange(evidence, given)
            : LearnWithStatedChange(evidence, given);
        DateOnly? changedOn = change.Factor == 1 ? null : DateOnly.FromDayNumber(change.Day);
        var notes = new List<string>();
        if (!given.IsComplete && evidence.Series().Sum(series => series.Readings.Length) < 20)
        {
            notes.Add("The circuit has fewer than 20 readings, so the learned parameters stay near their defaults.");
        }

        if (learnsChange && changedOn is { } date)
        {
            notes.Add(
                $"The whole circuit seems to corrode {change.Factor:0.#} times as fast since about {date.Year}. Every forecast allows for it. Look for a change of process."
            );
        }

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
            Learned = learnsChange
                ? [.. GammaCircuit.LearnedKeys(given), "gamma.rateChangeFactor"]
                : GammaCircuit.LearnedKeys(given),
            Notes = [.. notes],
        };
        return new CircuitFit(
            summary,
            InParallel.Map(evidence.Components, life => new GammaComponentV1(evidence, parameters, change, life).Fit())
        );
    }

    private static (CircuitParameters Parameters, RateChange Change) LearnWithStatedChange(
        CircuitEvidence evidence,
        GivenParameters given
    )
    {
        var gamma = evidence.Settings.Gamma;
        var change = RateChange.None;

        // A change that has not yet come is ignored: counting today at a future pace would misplace today's wall.
        if (gamma is { RateChangeDate: { } date, RateChangeFactor: { } factor } && date <= evidence.AsOf)
        {
            change = new RateChange(date.DayNumber, factor);
        }

        var trustedSeries = SeriesWithout(evidence, evidence.OffsetSurveys);
        var parameters = CircuitLearning.Learn([.. trustedSeries.Select(change.AtOldPace)], given);
        return (parameters, change);
    }

    private static (CircuitParameters Parameters, RateChange Change) LearnWithRateChange(
        CircuitEvidence evidence,
        GivenParameters given
    )
    {
        var statedDay = evidence.Settings.Gamma.RateChangeDate?.DayNumber;
        var thinSurveyCount = evidence.OffsetSurveys.Count(survey => survey.OffsetMm < 0);
        var thickSurveys = evidence.OffsetSurveys.Where(survey => survey.OffsetMm > 0);
        var trustedSeries = SeriesWithout(evidence, evidence.OffsetSurveys);

        // A survey that reads thin everywhere is either faster corrosion or a miscalibrated gauge.
        if (thinSurveyCount > 0)
        {
            var fitWithThinSurveys = RateChangeLearning.Learn(SeriesWithout(evidence, thickSurveys), given, statedDay);
            if (fitWithThinSurveys.Change.Factor > 1 && IsCorroborated(fitWithThinSurveys.Change))
            {
                return fitWithThinSurveys;
            }
        }

        return RateChangeLearning.Learn(trustedSeries, given, statedDay);

        // One thin survey may be the gauge, so a second one, a stated date or the other readings must agree.
        bool IsCorroborated(RateChange change)
        {
            if (thinSurveyCount > 1 || statedDay is not null)
            {
                return true;
            }

            var fitWithoutThinSurvey = RateChangeLearning.Learn(trustedSeries, given, change.Day);
            return fitWithoutThinSurvey.Change.Factor > 1;
        }
    }

    private static WallSeries[] SeriesWithout(CircuitEvidence evidence, IEnumerable<OffsetSurvey> surveys)
    {
        var days = surveys.Select(survey => survey.Date.DayNumber).ToHashSet();
        WallSeries WithoutThoseDays(WallSeries series) =>
            series with
            {
                Readings = [.. series.Readings.Where(reading => !days.Contains(reading.Day))],
            };
        return [.. evidence.Series().Select(WithoutThoseDays)];
    }
}
