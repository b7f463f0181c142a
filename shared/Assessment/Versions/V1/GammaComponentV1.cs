using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Updating.GammaModel;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.GammaProcess;
using RbiPlatform.Models.GammaProcess.Learning;

namespace RbiPlatform.Assessment.Versions.V1;

/// <summary>Walks one component through its walls and readings, deciding what to do about each surprise.</summary>
/// <remarks>After a change in the circuit's rate, time is counted at the new pace, so that rates and forecasts come out as today's.</remarks>
internal sealed class GammaComponentV1(
    CircuitEvidence evidence,
    CircuitParameters parameters,
    RateChange change,
    ComponentLife life
)
{
    /// <summary>After a thin surprise the rate is known only to about half its size.</summary>
    private const double ShapeAfterThinSurprise = 5;

    private readonly List<ScoredReading> scored = [];
    private readonly List<string> notes = [];
    private DateOnly origin;
    private WallTracker? tracker;

    public ComponentFit Fit()
    {
        var estimate = evidence.RateEstimate(life.Details);
        var rate = RatePrior.WithMedian(parameters.PriorShape, parameters.PriorScale * estimate * change.Factor);
        foreach (var wall in life.Walls)
        {
            // A new wall keeps what was learned about the rate.
            rate = tracker is null ? rate : LearnedRate(tracker);
            tracker = null;
            notes.Clear();
            Follow(wall, rate, current: ReferenceEquals(wall, life.Wall));
        }

        if (tracker is null)
        {
            return new ComponentFit(
                null,
                scored,
                ["The wall is unknown. Give a reading, or the nominal wall and the installation date."]
            );
        }

        if (life.Details.RateEstimateMmPerYear is null && evidence.Settings.Gamma.PriorScale is not null)
        {
            notes.Add($"The register has no rate estimate, so {estimate:0.###} mm a year is assumed.");
        }

        if (change.Factor != 1)
        {
            notes.Add(
                $"The circuit's rates are taken to be {change.Factor:0.##} times what they were before {DateOnly.FromDayNumber(change.Day).Iso()}."
            );
        }

        if (life.Wall.Readings.Count == 0)
        {
            notes.Add(
                "This wall has no readings. The forecast rests on its nominal thickness and on the rest of the circuit."
            );
        }

        return new ComponentFit(new GammaBelief(origin, tracker.Wall, estimate), scored, notes);
    }

    private void Follow(WallLife wall, RatePrior rate, bool current)
    {
        if (wall is { HasStart: true, Installed: { } installed, NominalMm: { } nominal })
        {
            Start(installed, nominal + parameters.InitialOffsetMm, parameters.InitialSdMm, rate);
        }

        foreach (var (reading, status) in wall.Readings)
        {
            var error = double.Hypot(reading.SdMm ?? parameters.MeasurementSdMm, parameters.SurveySdMm);
            var entry = new ScoredReading(reading.Id, reading.Date, reading.ThicknessMm, error, ReadingUse.Used)
            {
                Confirmed = status == ReadingStatus.Confirmed,
            };
            if (tracker is null)
            {
                Start(entry.Date, entry.ThicknessMm, entry.SdMm, rate);
                notes.Add(
                    "The first reading is the baseline, for want of a nominal wall and an installation date before it."
                );
            }
            else
            {
                entry = ScoreAndUpdate(tracker, entry);
            }

            scored.Add(current ? entry : entry with { Use = ReadingUse.EarlierWall });
        }
    }

    private ScoredReading ScoreAndUpdate(WallTracker wall, ScoredReading entry)
    {
        var reading = new WallReading(Years.Between(origin, AtNewPace(entry.Date)), entry.ThicknessMm, entry.SdMm);
        var score = wall.Score(reading);
        var side = score.Thin ? Surprise.Thin : Surprise.Thick;
        Surprise? surprise = score.Tail >= ScoredReading.SurpriseTail ? null : side;
        entry = entry with
        {
            ExpectedMm = score.ExpectedMm,
            ExpectedSdMm = score.SdMm,
            Tail = score.Tail,
            Surprise = surprise,
        };
        if (surprise is null || !evidence.Settings.HoldSurprises)
        {
            wall.Add(reading);
        }
        else if (surprise == Surprise.Thick && !entry.Confirmed)
        {
            return entry with { Use = ReadingUse.Held };
        }
        else
        {
            var rate = surprise == Surprise.Thin ? RateAfterThinSurprise(wall, reading) : LearnedRate(wall);
            Start(entry.Date, entry.ThicknessMm, entry.SdMm, rate);
            notes.Add($"The belief starts again from the surprising reading of {entry.Date.Iso()}.");
        }

        return entry;
    }

    private void Start(DateOnly on, double wallMm, double sdMm, RatePrior rate)
    {
        var root = Math.Sqrt(change.Factor);
        origin = AtNewPace(on);
        tracker = new WallTracker(
            new GammaWall(parameters.Cov / root, rate, wallMm, sdMm, []) { Drift = parameters.RateDrift * root }
        );
    }

    private DateOnly AtNewPace(DateOnly date) =>
        DateOnly.FromDayNumber(Math.Max(0, change.DayAtNewPace(date.DayNumber)));

    private static RatePrior LearnedRate(WallTracker wall)
    {
        var posterior = wall.Wall.Posterior();
        return wall.Wall.Readings.Count == 0
            ? wall.Wall.Rate
            : RatePrior.WithMoments(posterior.MeanRate, posterior.RateSd);
    }

    /// <summary>
    /// The loss may have been one event or the start of faster corrosion. The new prior is centred between the rate over the
    /// wall's life and the rate since the reading before, both with the loss in them, and is wide enough to hold either.
    /// </summary>
    private static RatePrior RateAfterThinSurprise(WallTracker wall, WallReading thin)
    {
        var posterior = wall.Wall.Posterior();
        var recentLoss = posterior.WallMoments(0).Mean - thin.ThicknessMm;
        var recent = recentLoss / Math.Max(1, thin.Years - posterior.LastReadingYears);
        var lifelong = (posterior.MeanRate * posterior.LastReadingYears + recentLoss) / Math.Max(1, thin.Years);
        return RatePrior.WithMedian(
            ShapeAfterThinSurprise,
            Math.Max(posterior.MeanRate, Math.Sqrt(Math.Max(0, recent * lifelong)))
        );
    }
}
