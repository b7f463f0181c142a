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

    public static SurveyBends Of(IReadOnlyList<WallRecord> walls, Conditions conditions)
    {
        var rounds = RoundsOf(walls);
        var byRounds =
            new Dictionary<(int Before, int Middle, int After), List<(double Share, double Mm, double Variance)>>();
        foreach (var wall in walls)
        {
            var surveys = wall
                .Surveys.Where(survey => !survey.IsSensor)
                .Select(survey => (Survey: survey, Round: IndexOf(rounds, survey.Day)))
                .Where(one => one.Round >= 0)
                .DistinctBy(one => one.Round)
                .ToList();
            for (var i = 1; i < surveys.Count - 1; i++)
            {
                var key = (surveys[i - 1].Round, surveys[i].Round, surveys[i + 1].Round);
                if (!byRounds.TryGetValue(key, out var group))
                {
                    byRounds[key] = group = [];
                }

                group.Add(OwnBend(wall, conditions, surveys[i - 1].Survey, surveys[i].Survey, surveys[i + 1].Survey));
            }
        }

        var bends = byRounds
            .Where(group => group.Value.Count >= FewestWalls)
            .OrderByDescending(group => group.Value.Count)
            .ThenBy(group => group.Key)
            .Take(MostBends)
            .Select(group => Shared(group.Key, group.Value));
        return new SurveyBends(rounds, [.. bends]);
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

    private static List<Round> RoundsOf(IReadOnlyList<WallRecord> walls)
    {
        var readingsByDay = walls
            .SelectMany(wall => wall.Surveys)
            .Where(survey => !survey.IsSensor)
            .CountBy(survey => survey.Day);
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

    private static (double Share, double Mm, double Variance) OwnBend(
        WallRecord wall,
        Conditions conditions,
        Survey before,
        Survey middle,
        Survey after
    )
    {
        double PacedYearsTo(Survey survey) =>
            wall.PaceIn(conditions).Between(wall.AgeOn(before.Day), wall.AgeOn(survey.Day)).PacedYears;
        var share = PacedYearsTo(middle) / PacedYearsTo(after);
        var variance =
            conditions.ErrorVariance(middle)
            + (1 - share) * (1 - share) * conditions.ErrorVariance(before)
            + share * share * conditions.ErrorVariance(after);
        return (share, middle.ThicknessMm - double.Lerp(before.ThicknessMm, after.ThicknessMm, share), variance);
    }

    private static Bend Shared(
        (int Before, int Middle, int After) rounds,
        List<(double Share, double Mm, double Variance)> walls
    )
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
}
