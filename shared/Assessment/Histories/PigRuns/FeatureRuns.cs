using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Contracts.Handovers;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Codes;

namespace RbiPlatform.Assessment.Histories.PigRuns;

/// <summary>What the runs of its line say of one wall of a feature, also by leaving it out.</summary>
/// <param name="Line">Every run of the line, by date.</param>
/// <param name="SoundMm">The wall of its joint, as its first listing gave it.</param>
/// <param name="Omissions">The runs in its life that did not list it, by date.</param>
/// <param name="NewSince">Of those before its first reading, the one that implies the highest rate.</param>
internal sealed record FeatureRuns(
    IReadOnlyList<PigRun> Line,
    double SoundMm,
    IReadOnlyList<PigRun> Omissions,
    PigRun? NewSince
)
{
    /// <summary>The tools' errors alone give a greater change in about one feature in eighty.</summary>
    private const double TellingSds = 2.5;

    /// <summary>Null if the reading does not come from a run.</summary>
    public PigRun? RunOf(Reading reading) =>
        PigRun.Lists(reading) ? Line.FirstOrDefault(run => run.Date == reading.Date) : null;

    public static ComponentLife AddTo(ComponentLife life, IReadOnlyList<PigRun> line)
    {
        if (line.Count == 0)
        {
            return life;
        }

        life = life with
        {
            Walls =
            [
                .. life.Walls.Select(
                    (wall, index) =>
                        wall with
                        {
                            Runs = Of(wall, life.Walls.ElementAtOrDefault(index + 1)?.Installed, life.Excluded, line),
                        }
                ),
            ],
        };
        if (life.Wall.Runs is not { } runs)
        {
            return life;
        }

        var lastListed = life.Wall.Readings.Last(recorded => PigRun.Lists(recorded.Reading)).Reading.Date;
        var field = (life.Field ?? new FieldEvidence([], [], null)) with
        {
            NewFeature = runs.AsNew(life.Wall, lastListed),
            RunChange = runs.ChangeAt(life.Wall),
            NotReportedOn = runs.Omissions.LastOrDefault(run => run.Date > life.Wall.Readings[^1].Reading.Date)?.Date,
        };
        return life with { Field = field.IsEmpty() ? null : field };
    }

    /// <summary>Null for a wall that no run lists.</summary>
    /// <param name="excluded">A run whose reading was excluded still reported the feature.</param>
    private static FeatureRuns? Of(
        WallLife wall,
        DateOnly? replaced,
        IReadOnlyList<Reading> excluded,
        IReadOnlyList<PigRun> line
    )
    {
        var readings = wall.Readings.Select(recorded => recorded.Reading).ToList();
        if (readings.Find(PigRun.Lists) is not { } first)
        {
            return null;
        }

        var uncounted = excluded.Concat(wall.SetAside.Select(one => one.Reading));
        var listed = readings.Concat(uncounted).Where(PigRun.Lists).Select(reading => reading.Date).ToList();

        // A line may be run in sections on days close together, and each section lists only its own features.
        var omissions = line.Where(run => !(run.Date <= wall.Installed) && !(run.Date > replaced))
            .Where(run => listed.TrueForAll(date => AreApart(date, run.Date)))
            .ToList();
        var newSince = omissions
            .Where(run => run.Date < first.Date && first.Date == readings[0].Date)
            .MaxBy(run => (PigRun.DepthOf(first) - run.Threshold) / Years.Between(run.Date, first.Date));
        return new FeatureRuns(line, first.Flaw!.WallMm, omissions, newSince);
    }

    private static bool AreApart(DateOnly one, DateOnly other) =>
        Math.Abs(Years.Between(one, other)) >= CodeRates.ShortestSpanYears;

    /// <summary>A model may put one feature's jump down to error, where all the others are steady. This does not.</summary>
    private RunChange? ChangeAt(WallLife wall)
    {
        var latest = wall.Readings[^1].Reading;
        var earlier = wall
            .Readings.Select(recorded => recorded.Reading)
            .LastOrDefault(reading => PigRun.Lists(reading) && AreApart(reading.Date, latest.Date));
        if (RunOf(latest) is not { } run || earlier is null)
        {
            return null;
        }

        var now = new LastReading(latest.Date, latest.ThicknessMm);
        var omission = Omissions.LastOrDefault(other => other.Date > earlier.Date && other.Date < latest.Date);
        if (
            omission is not null
            && PigRun.DepthOf(latest) - Math.Max(omission.Threshold, PigRun.DepthOf(earlier)) > TellingSds * run.Sd
        )
        {
            var leftMm = Math.Min(earlier.ThicknessMm, Math.Round(SoundMm * (1 - omission.Threshold), 6));
            return new RunChange(new LastReading(omission.Date, leftMm), WasListed: false, now);
        }

        var errorMm = SoundMm * double.Hypot(run.Sd, RunOf(earlier)!.Sd);
        return Math.Abs(latest.ThicknessMm - earlier.ThicknessMm) > TellingSds * errorMm
            ? new RunChange(new LastReading(earlier.Date, earlier.ThicknessMm), WasListed: true, now)
            : null;
    }

    /// <summary>Null once a second run has listed it, and so has measured its rate.</summary>
    private NewFeature? AsNew(WallLife wall, DateOnly lastListed)
    {
        if (NewSince is not { } run || AreApart(wall.Readings[0].Reading.Date, lastListed))
        {
            return null;
        }

        var latest = MeasuredWall.Of(wall).LatestSurvey!;
        var lossMm = SoundMm * (1 - run.Threshold) - latest.ThicknessMm;
        return new NewFeature(
            run.Date,
            run.Threshold,
            latest,
            Math.Max(0, Math.Round(lossMm / Years.Between(run.Date, latest.Date), 6))
        );
    }
}
