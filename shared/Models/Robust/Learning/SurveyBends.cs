using System.Runtime.InteropServices;
using MathNet.Numerics.Statistics;

namespace RbiPlatform.Models.Robust.Learning;

/// <summary>The days on which one crew read a circuit, with one calibration.</summary>
internal readonly record struct Round(int FirstDay, int LastDay)
{
    public int Day => (FirstDay + LastDay) / 2;
}

/// <summary>
/// How far the walls' readings of one round lie above the straight line between their readings of two others. It is
/// the median over the walls, so it shows what they share, and no wall's own rate, start or wrong reading.
/// </summary>
/// <param name="Share">How far the middle round lies from the one before to the one after, from 0 to 1.</param>
internal sealed record Bend(int Before, int Middle, int After, double Share, double Mm, double Variance)
{
    /// <summary>The bend that would follow if every wall were out by some amount in each round.</summary>
    public double Of(Func<int, double> shiftMm) =>
        shiftMm(Middle) - (1 - Share) * shiftMm(Before) - Share * shiftMm(After);
}

/// <summary>The rounds of a circuit, and the bends that enough of its walls share.</summary>
internal sealed record SurveyBends(IReadOnlyList<Round> Rounds, IReadOnlyList<Bend> Bends)
{
    private const int RoundDays = 30;
    private const int FewestWalls = 4;
    private const int MostBends = 40;

    /// <summary>Older rounds hardly bear on a forecast.</summary>
    private const int MostRounds = 12;

    public static SurveyBends Of(IReadOnlyList<WallRecord> walls, Conditions conditions, Memo? memo = null)
    {
        var days = Memo.Map(memo, "days read", walls, wall =>
            wall.Surveys.Where(survey => !survey.IsSensor).Select(survey => survey.Day).ToArray()
        );
        var frame = Memo.Step<Frame, Frame>(memo, "frame of bends", 1)
            .Recall(0, new Frame(new Listed<Round>(RoundsOf(days)), conditions), same => same);
        var byRounds = new Dictionary<RoundsOfBend, List<OwnBend>>();
        foreach (
            var own in Memo.Map(memo, "own bends", [.. walls.Select(wall => (wall, frame))], one =>
                OwnBends(one.wall, one.frame)
            )
        )
        {
            foreach (var (rounds, bend) in own)
            {
                (CollectionsMarshal.GetValueRefOrAddDefault(byRounds, rounds, out _) ??= []).Add(bend);
            }
        }

        var largest = byRounds
            .Where(group => group.Value.Count >= FewestWalls)
            .OrderByDescending(group => group.Value.Count)
            .ThenBy(group => (group.Key.Before, group.Key.Middle, group.Key.After))
            .Take(MostBends)
            .Select(group => (Rounds: group.Key, Walls: new Listed<OwnBend>(group.Value)));
        return new SurveyBends(
            frame.Rounds.Items,
            Memo.Map(memo, "shared bends", [.. largest], group => Shared(group.Rounds, group.Walls.Items))
        );
    }

    /// <summary>-1 if the day is in no round.</summary>
    public static int IndexOf(IReadOnlyList<Round> rounds, int day)
    {
        var index = rounds.Count - 1;
        while (index >= 0 && (day < rounds[index].FirstDay || day > rounds[index].LastDay))
        {
            index--;
        }

        return index;
    }

    private static (RoundsOfBend Rounds, OwnBend Bend)[] OwnBends(WallRecord wall, Frame frame)
    {
        var surveys = wall
            .Surveys.Where(survey => !survey.IsSensor)
            .Select(survey => (Survey: survey, Round: IndexOf(frame.Rounds.Items, survey.Day)))
            .Where(one => one.Round >= 0)
            .DistinctBy(one => one.Round)
            .ToList();
        var bends = new (RoundsOfBend, OwnBend)[Math.Max(0, surveys.Count - 2)];
        for (var i = 0; i < bends.Length; i++)
        {
            var rounds = new RoundsOfBend(surveys[i].Round, surveys[i + 1].Round, surveys[i + 2].Round);
            bends[i] = (
                rounds,
                BendOf(wall, frame.Conditions, surveys[i].Survey, surveys[i + 1].Survey, surveys[i + 2].Survey)
            );
        }

        return bends;
    }

    private static List<Round> RoundsOf(int[][] daysOfWalls)
    {
        var readingsByDay = new Dictionary<int, int>();
        foreach (var days in daysOfWalls)
        {
            foreach (var day in days)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(readingsByDay, day, out _)++;
            }
        }

        var rounds = new List<(Round Round, int Readings)>();
        foreach (var (day, readings) in readingsByDay.OrderBy(day => day.Key))
        {
            if (rounds.Count > 0 && day - rounds[^1].Round.FirstDay <= RoundDays)
            {
                rounds[^1] = (rounds[^1].Round with { LastDay = day }, rounds[^1].Readings + readings);
            }
            else
            {
                rounds.Add((new Round(day, day), readings));
            }
        }

        return [.. rounds.Where(one => one.Readings >= FewestWalls).Select(one => one.Round).TakeLast(MostRounds)];
    }

    private static OwnBend BendOf(WallRecord wall, Conditions conditions, Survey before, Survey middle, Survey after)
    {
        double PacedYearsTo(Survey survey) =>
            wall.PaceIn(conditions).Between(wall.AgeOn(before.Day), wall.AgeOn(survey.Day)).PacedYears;
        var share = PacedYearsTo(middle) / PacedYearsTo(after);
        var variance =
            conditions.ErrorVariance(middle)
            + (1 - share) * (1 - share) * conditions.ErrorVariance(before)
            + share * share * conditions.ErrorVariance(after);
        return new OwnBend(
            share,
            middle.ThicknessMm - double.Lerp(before.ThicknessMm, after.ThicknessMm, share),
            variance
        );
    }

    private static Bend Shared(RoundsOfBend rounds, IReadOnlyList<OwnBend> walls)
    {
        var median = walls.Select(wall => wall.Mm).Median();
        var scatter = 1.4826 * walls.Select(wall => Math.Abs(wall.Mm - median)).Median();

        // A few walls may agree by luck, so their scatter is drawn towards the one that their errors imply.
        var implied = walls.Select(wall => wall.Variance).Median();
        var variance = (walls.Count * scatter * scatter + 5 * implied) / (walls.Count + 5);
        var share = walls.Average(wall => wall.Share);
        return new Bend(
            rounds.Before,
            rounds.Middle,
            rounds.After,
            share,
            median,
            Math.PI / 2 * variance / walls.Count
        );
    }

    /// <summary>All that a wall's own bends take from its circuit.</summary>
    private sealed record Frame(Listed<Round> Rounds, Conditions Conditions);

    private readonly record struct RoundsOfBend(int Before, int Middle, int After);

    private readonly record struct OwnBend(double Share, double Mm, double Variance);
}
