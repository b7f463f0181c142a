using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.GammaProcess;
using RbiPlatform.Models.GammaProcess.Learning;

namespace RbiPlatform.Assessment.Updating.GammaModel;

/// <summary>Walks one component through its walls, and scores each reading against those before it.</summary>
/// <remarks>After a change in the circuit's rate, time is counted at the new pace, so that rates and forecasts come out as today's.</remarks>
internal sealed class GammaComponent(
    CircuitEvidence evidence,
    CircuitParameters parameters,
    RateChange change,
    ComponentLife life
)
{
    private readonly List<ScoredReading> scored = [];
    private readonly List<string> notes = [];
    private DateOnly origin;
    private WallTracker? tracker;

    public ComponentFit Fit()
    {
        var estimate = evidence.RateEstimate(life.Details);
        var rate = RatePrior.WithMedian(parameters.PriorShape, Scale() * estimate * change.Factor);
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
            return new ComponentFit(null, scored, [ComponentFit.UnknownWall]);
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
            notes.Add(ComponentFit.NeverRead);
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
                notes.Add(ComponentFit.FirstIsBaseline);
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
        wall.Add(reading);
        return entry with
        {
            ExpectedMm = score.ExpectedMm,
            ExpectedSdMm = score.SdMm,
            Tail = score.Tail,
            Surprise = surprise,
        };
    }

    /// <summary>Until the wall is read, its neighbours may raise its estimate, but not lower it.</summary>
    private double Scale()
    {
        var holdsEstimate =
            life.Details.RateEstimateMmPerYear is not null
            && evidence.Settings.Gamma.PriorScale is null
            && life.Walls.All(wall => wall.Readings.Count == 0);
        return holdsEstimate ? Math.Max(1, parameters.PriorScale) : parameters.PriorScale;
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
}
