using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models;
using RbiPlatform.Models.Robust;

namespace RbiPlatform.Assessment.Updating.RobustModel;

/// <summary>
/// A location's reading is its thinnest position, whose history hides another that is thinning faster. Such a position
/// is followed as a wall of its own.
/// </summary>
internal static class FastPositions
{
    /// <summary>A position must have lost this much more than the location between two surveys, which scatter does not explain.</summary>
    private const double ClearLossMm = 0.5;

    private const int MostFollowed = 3;

    /// <summary>Null if no position is catching up.</summary>
    public static List<RobustBelief>? Of(WallLife wall, PlaceBasis basis, out List<string> names)
    {
        var fast = wall.Positions?.Series.Where(position => ExtraLossMm(position.Value, wall) > ClearLossMm) ?? [];
        var followed = fast.OrderBy(position => position.Value[^1].ThicknessMm)
            .ThenBy(position => position.Key, StringComparer.Ordinal)
            .Take(MostFollowed)
            .ToList();
        names = followed.ConvertAll(position => position.Key);
        return followed.Count == 0 ? null : followed.ConvertAll(position => Follow(position.Value, basis));
    }

    /// <summary>The most by which its lead over the location's reading has shrunk, up to its last survey.</summary>
    private static double ExtraLossMm(List<LastReading> position, WallLife wall)
    {
        var thinnest = wall.Readings.ToLookup(one => one.Reading.Date, one => one.Reading.ThicknessMm);
        var leads = position
            .Where(one => thinnest.Contains(one.Date))
            .Select(one => one.ThicknessMm - thinnest[one.Date].Min())
            .ToList();
        return leads.Count < 2 ? 0 : leads.Max() - leads[^1];
    }

    private static RobustBelief Follow(List<LastReading> position, PlaceBasis basis)
    {
        var location = basis.Walls.Items[^1];
        Survey AsSurvey(LastReading reading)
        {
            var beside = location.Surveys.MinBy(survey => Math.Abs(survey.Day - reading.Date.DayNumber));
            return new Survey(reading.Date.DayNumber, reading.ThicknessMm, beside.Method, beside.SdMm);
        }

        // The nominal wall need not hold at a thick position, so its own first reading is its baseline.
        var own = new WallRecord(position[0].Date.DayNumber, null, [.. position.Select(AsSurvey)])
        {
            Extra = location.Extra,
        };
        var (prior, walls) = RobustCircuit.Follow(basis with { Walls = new Listed<WallRecord>([own]) });
        return new RobustBelief(DateOnly.FromDayNumber(walls[0].Day), walls[0].Belief, prior);
    }
}
