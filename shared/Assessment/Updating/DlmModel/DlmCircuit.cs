using MathNet.Numerics.Distributions;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Correlated;

namespace RbiPlatform.Assessment.Updating.DlmModel;

/// <summary>The correlated model of a circuit, as a stage of the pipeline: every reading informs every wall.</summary>
internal static class DlmCircuit
{
    private static readonly ComponentFit Unknown = new(null, [], [ComponentFit.UnknownWall]);

    public static CircuitFit Fit(DlmFit fit, DateOnly horizon)
    {
        var beliefs = Beliefs(fit, horizon);
        return beliefs with
        {
            Summary = beliefs.Summary with
            {
                Diagnostics = Diagnosis.Of(fit, horizon),
                SystemRisk = WholeCircuit.Risk(fit, horizon, life =>
                    WallLimits.For(life.Details, life.Wall.NominalMm, fit.Settings)
                ),
            },
        };
    }

    /// <summary>Without the diagnostics and the system risk, which no forecast needs.</summary>
    public static CircuitFit Beliefs(DlmFit fit, DateOnly horizon) =>
        fit.Screening!.Merge(new CircuitFit(Summary(fit), Components(fit, [horizon])));

    public static CircuitSummary Summary(DlmFit fit)
    {
        var parameters = fit.Model.Parameters;
        return new CircuitSummary(fit.Evidence.Circuit.Id, ModelNames.Dlm)
        {
            MeasurementSdMm = parameters.MeasurementSdMm,
            Dlm = new DlmParameters(
                parameters.InitialLevelVariance,
                parameters.InitialRateVariance,
                parameters.LevelVariancePerYear,
                parameters.RateVariancePerYear,
                [.. parameters.Kernel.Select(KernelChoice.ToResult)]
            ),
            LevelVariancePerYear = new LearnedVariance(
                parameters.LevelVariancePerYear,
                fit.LevelVariance?.Variance,
                fit.LevelVariance?.Differences ?? 0
            ),
            Learned = fit.Learned,
            Notes = [.. CircuitNotes(fit)],
        };
    }

    /// <summary>In the order of <see cref="CircuitEvidence.Components"/>.</summary>
    /// <param name="dates">Days on which the beliefs must be exact even for components younger than their neighbours.</param>
    public static ComponentFit[] Components(DlmFit fit, IEnumerable<DateOnly> dates)
    {
        var evidence = fit.Evidence.Circuit;
        var tracks = WallTrack.Of(fit.Update, dates.Append(evidence.AsOf).Select(DlmEvidence.Time));
        var readings = Enumerable
            .Range(0, fit.Evidence.Readings.Count)
            .ToLookup(index => fit.Evidence.Readings[index].Location);
        var lastSurvey = fit.Update.Counted.Max(reading => (DateOnly?)DlmEvidence.Date(reading.Time));
        var fits = new Dictionary<string, ComponentFit>();
        foreach (var (location, life) in fit.Evidence.Members.Index())
        {
            var start = fit.Model.Locations[location].Lives[^1].Start;
            var statesOfCurrentWall = tracks[location].States.Where(state => state.Time >= start);
            var track = tracks[location] with { States = [.. statesOfCurrentWall] };

            var earlierWallReadings = readings[location].Count() - life.Wall.Readings.Count;
            var scored = readings[location]
                .Select((index, position) => Scored(fit, index, isEarlierWall: position < earlierWallReadings))
                .ToArray();

            var isInferred = life.Wall.Readings.Count == 0 && !(life.Wall.Installed >= lastSurvey);
            var belief = new DlmBelief(track)
            {
                NeverFalls = fit.Screening is { IsOff: false },
                InferredOn = isInferred ? lastSurvey : null,
            };
            fits.Add(life.Details.Id, new ComponentFit(belief, scored, [.. Notes(fit, life)]));
        }

        return [.. evidence.Components.Select(life => fits.GetValueOrDefault(life.Details.Id, Unknown))];
    }

    private static ScoredReading Scored(DlmFit fit, int index, bool isEarlierWall)
    {
        var reading = fit.Evidence.Recorded[index];
        var observation = fit.Evidence.Readings[index];
        var score = fit.Update.Scores[index];
        var useOnCurrentWall = score.IsHeld ? ReadingUse.Held : ReadingUse.Used;
        var use = isEarlierWall ? ReadingUse.EarlierWall : useOnCurrentWall;
        var entry = new ScoredReading(
            reading.Id,
            reading.Date,
            reading.ThicknessMm,
            reading.SdMm ?? fit.Model.Parameters.MeasurementSdMm,
            use
        )
        {
            Confirmed = observation.Confirmed,
        };
        var isBaseline = score.SdMm * score.SdMm >= Life.UnknownLevelVariance && score.Surprise == Departure.None;
        return isBaseline
            ? entry
            : entry with
            {
                ExpectedMm = score.ExpectedMm,
                ExpectedSdMm = score.SdMm,
                Tail = Normal.CDF(0, score.SdMm, -Math.Abs(reading.ThicknessMm - score.ExpectedMm)),
                Surprise = score.Surprise switch
                {
                    Departure.Thin => Surprise.Thin,
                    Departure.Thick => Surprise.Thick,
                    _ => null,
                },
            };
    }

    private static IEnumerable<string> Notes(DlmFit fit, ComponentLife life)
    {
        if (life.Wall.Readings.Count == 0)
        {
            yield return "This wall has no readings. The forecast rests on its nominal thickness and on its neighbours' readings.";
        }

        if (!life.Wall.HasStart)
        {
            yield return life.Wall.Readings.Count > 0
                ? ComponentFit.FirstIsBaseline
                : "No installation date is given, so the median of the circuit's is assumed.";
        }

        if (life.Details.RateEstimateMmPerYear is null)
        {
            yield return $"The register has no rate estimate, so the circuit's usual {fit.Evidence.Circuit.UsualRate:0.###} mm a year centres the prior.";
        }
    }

    private static IEnumerable<string> CircuitNotes(DlmFit fit)
    {
        if (fit.Learned.Count > 0 && fit.Evidence.Readings.Count < CircuitEvidence.FewReadings)
        {
            yield return $"The circuit has fewer than {CircuitEvidence.FewReadings} readings, so the learned parameters stay near their defaults.";
        }

        if (
            fit.Update.Posterior.Prior.ByDate
            && fit.Model.Locations.DistinctBy(location => location.Installed).Skip(1).Any()
        )
        {
            yield return $"With over {WallUpdate.LargestBatch:N0} readings and several installation dates, neighbours share the drift of the same date, not of the same age.";
        }

        var unknown = fit.Evidence.Circuit.Components.Count(life => !life.Retired) - fit.InService.Length;
        if (unknown > 0)
        {
            yield return $"The system risk leaves out {unknown:N0} of the components, because their walls are unknown.";
        }
    }
}
