using System.Runtime.InteropServices;
using MathNet.Numerics.Statistics;
using RbiPlatform.Models.Numerics;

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
internal sealed record RoundResidual(int Before, int Middle, int After, double Share, double Mm, double Variance)
{
    /// <summary>The residual that would follow if every wall were out by some amount in each round.</summary>
    public double Of(Func<int, double> shiftMm) =>
        shiftMm(Middle) - (1 - Share) * shiftMm(Before) - Share * shiftMm(After);
}

/// <summary>The rounds of a circuit, and the residuals that enough of its walls share.</summary>
internal sealed record RoundResiduals(IReadOnlyList<Round> Rounds, IReadOnlyList<RoundResidual> Residuals)
{
    /// <summary>Readings within this many days of the first belong to one round.</summary>
    private const int RoundDays = 30;

    /// <summary>With fewer, the median could be one wall's own wrong reading.</summary>
    private const int FewestWalls = 4;

    /// <summary>Those that the most walls share are used.</summary>
    private const int MostResiduals = 40;

    /// <summary>Older rounds hardly bear on a forecast.</summary>
    private const int MostRounds = 12;

    /// <summary>The scatter that the walls' errors imply weighs as much as this many walls.</summary>
    private const int ImpliedScatterWalls = 5;

    /// <summary>The variance of the median of a large normal sample, over that of its mean.</summary>
    private const double MedianVarianceFactor = Math.PI / 2;

    public static RoundResiduals Of(IReadOnlyList<WallRecord> walls, Hyperparameters hyperparameters, Memo? memo = null)
    {
        var days = Memo.Map(memo, "days read", walls, wall =>
            wall.Surveys.Where(survey => survey.IsOfRound).Select(survey => survey.Day).ToArray()
        );
        var frame = Memo.Step<Frame, Frame>(memo, "frame of residuals", 1)
            .Recall(0, new Frame(new Listed<Round>(RoundsOf(days)), hyperparameters), same => same);
        var byRounds = new Dictionary<RoundsOfResidual, List<WallResidual>>();
        foreach (
            var own in Memo.Map(memo, "own residuals", [.. walls.Select(wall => (wall, frame))], one =>
                WallResiduals(one.wall, one.frame)
            )
        )
        {
            foreach (var (rounds, residual) in own)
            {
                (CollectionsMarshal.GetValueRefOrAddDefault(byRounds, rounds, out _) ??= []).Add(residual);
            }
        }

        var largest = byRounds
            .Where(group => group.Value.Count >= FewestWalls)
            .OrderByDescending(group => group.Value.Count)
            .ThenBy(group => (group.Key.Before, group.Key.Middle, group.Key.After))
            .Take(MostResiduals)
            .Select(group => (Rounds: group.Key, Walls: new Listed<WallResidual>(group.Value)));
        return new RoundResiduals(
            frame.Rounds.Items,
            Memo.Map(memo, "shared residuals", [.. largest], group => Shared(group.Rounds, group.Walls.Items))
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

    private static (RoundsOfResidual Rounds, WallResidual RoundResidual)[] WallResiduals(WallRecord wall, Frame frame)
    {
        var surveys = wall
            .Surveys.Where(survey => survey.IsOfRound)
            .Select(survey => (Survey: survey, Round: IndexOf(frame.Rounds.Items, survey.Day)))
            .Where(one => one.Round >= 0)
            .DistinctBy(one => one.Round)
            .ToList();
        var residuals = new (RoundsOfResidual, WallResidual)[Math.Max(0, surveys.Count - 2)];
        for (var i = 0; i < residuals.Length; i++)
        {
            var rounds = new RoundsOfResidual(surveys[i].Round, surveys[i + 1].Round, surveys[i + 2].Round);
            residuals[i] = (
                rounds,
                ResidualOf(wall, frame.Hyperparameters, surveys[i].Survey, surveys[i + 1].Survey, surveys[i + 2].Survey)
            );
        }

        return residuals;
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

    private static WallResidual ResidualOf(
        WallRecord wall,
        Hyperparameters hyperparameters,
        Survey before,
        Survey middle,
        Survey after
    )
    {
        double PacedYearsTo(Survey survey) => wall.Between(before.Day, survey.Day, hyperparameters).PacedYears;
        var share = PacedYearsTo(middle) / PacedYearsTo(after);
        var variance =
            hyperparameters.ErrorVariance(middle)
            + (1 - share) * (1 - share) * hyperparameters.ErrorVariance(before)
            + share * share * hyperparameters.ErrorVariance(after);
        return new WallResidual(
            share,
            middle.ThicknessMm - double.Lerp(before.ThicknessMm, after.ThicknessMm, share),
            variance
        );
    }

    private static RoundResidual Shared(RoundsOfResidual rounds, IReadOnlyList<WallResidual> walls)
    {
        var median = walls.Select(wall => wall.Mm).Median();
        var scatter = StandardNormal.SdPerMedianDeviation * walls.Select(wall => Math.Abs(wall.Mm - median)).Median();

        // A few walls may agree by luck, so their scatter is drawn towards the one that their errors imply.
        var implied = walls.Select(wall => wall.Variance).Median();
        var variance =
            (walls.Count * scatter * scatter + ImpliedScatterWalls * implied) / (walls.Count + ImpliedScatterWalls);
        var share = walls.Average(wall => wall.Share);
        return new RoundResidual(
            rounds.Before,
            rounds.Middle,
            rounds.After,
            share,
            median,
            MedianVarianceFactor * variance / walls.Count
        );
    }

    /// <summary>All that a wall's own residuals take from its circuit.</summary>
    private sealed record Frame(Listed<Round> Rounds, Hyperparameters Hyperparameters);

    private readonly record struct RoundsOfResidual(int Before, int Middle, int After);

    private readonly record struct WallResidual(double Share, double Mm, double Variance);
}
