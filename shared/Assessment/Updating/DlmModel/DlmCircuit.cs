using MathNet.Numerics.Distributions;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Correlated;

namespace RbiPlatform.Assessment.Updating.DlmModel;

/// <summary>The correlated model of a circuit, as a stage of the pipeline: every reading informs every wall.</summary>
internal static class DlmCircuit
{
    private static readonly ComponentFit Unknown = new(
        null,
        [],
        ["The wall is unknown. Give a reading, or the nominal wall and the installation date."]
    );

    public static CircuitFit Fit(CircuitEvidence evidence, DateOnly horizon)
    {
        var fit = DlmFit.Of(evidence);
        var parameters = fit.Model.Parameters;
        var summary = new CircuitSummary(evidence.Id, "dlm")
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
            Diagnostics = Diagnosis.Of(fit, horizon),
            SystemRisk = WholeCircuit.Risk(fit, horizon),
            Notes = [.. CircuitNotes(fit)],
        };
        return new CircuitFit(summary, Components(fit, [horizon]));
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
            var belief = new DlmBelief(track) { InferredOn = isInferred ? lastSurvey : null };
            fits.Add(life.Details.Id, new ComponentFit(belief, scored, [.. Notes(fit, life, scored)]));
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

    private static IEnumerable<string> Notes(DlmFit fit, ComponentLife life, ScoredReading[] scored)
    {
        if (life.Wall.Readings.Count == 0)
        {
            yield return "This wall has no readings. The forecast rests on its nominal thickness and on its neighbours' readings.";
        }

        if (!life.Wall.HasStart)
        {
            yield return life.Wall.Readings.Count > 0
                ? "The first reading is the baseline, for want of a nominal wall and an installation date before it."
                : "No installation date is given, so the median of the circuit's is assumed.";
        }

        if (life.Details.RateEstimateMmPerYear is null)
        {
            yield return $"The register has no rate estimate, so the circuit's usual {fit.Evidence.UsualRate:0.###} mm a year centres the prior.";
        }

        if (!fit.Settings.HoldSurprises)
        {
            yield break;
        }

        foreach (var reading in scored.Where(reading => reading is { Surprise: not null, Use: ReadingUse.Used }))
        {
            yield return $"The belief starts again from the surprising reading of {reading.Date.Iso()}.";
        }
    }

    private static IEnumerable<string> CircuitNotes(DlmFit fit)
    {
        if (fit.Learned.Count > 0 && fit.Evidence.Readings.Count < 20)
        {
            yield return "The circuit has fewer than 20 readings, so the learned parameters stay near their defaults.";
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
