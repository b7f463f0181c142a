using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Changes;

/// <summary>Compares a circuit on two days.</summary>
internal static class CircuitChanges
{
    /// <summary>Every reading moves its neighbours' dates by a little.</summary>
    private const int NoticeableDays = 30;

    public static List<WallChange> Between(CircuitOnDay before, CircuitOnDay after)
    {
        var causes = new ChangeCauses(before, after);
        var changes = new List<WallChange>();
        foreach (var (id, now) in after.Walls)
        {
            var then = before.Walls.GetValueOrDefault(id);
            var direction = then is null ? 1 : Direction(then, before.Day, now, after.Day);
            if (direction is not null)
            {
                changes.Add(
                    new WallChange(
                        id,
                        then is null ? NeedsAttention(now, after.Day) : direction > 0,
                        then,
                        now,
                        causes.Of(id)
                    )
                );
            }
            else if (before.IsBackdated && !after.IsBackdated && NeedsAttention(now, after.Day))
            {
                changes.Add(
                    new WallChange(
                        id,
                        IsRise: true,
                        null,
                        now,
                        "It was first recorded in these days, and needs attention already."
                    )
                );
            }
        }

        foreach (
            var (id, then) in before.Walls.Where(wall =>
                !after.Walls.ContainsKey(wall.Key) && !after.Moved.Contains(wall.Key)
            )
        )
        {
            var gone = then with { Risk = null, Due = null, Flags = [ComponentFlags.Withdrawn] };
            changes.Add(
                new WallChange(
                    id,
                    IsRise: false,
                    then,
                    gone,
                    "It was withdrawn, alone or with its import, and is no longer planned."
                )
            );
        }

        return changes;
    }

    public static IReadOnlyList<WallChange> Ranked(IEnumerable<WallChange> changes) =>
        [
            .. changes
                .OrderByDescending(change => change.IsRise)
                .ThenByDescending(change => Gravity(change.After))
                .ThenByDescending(change => Math.Abs(Gravity(change.After) - Gravity(change.Before ?? change.After)))
                .ThenBy(change => change.After.Due)
                .ThenBy(change => change.Component, StringComparer.Ordinal),
        ];

    /// <summary>The first days of the six months before a day, and that day.</summary>
    public static DateOnly[] TrendDays(DateOnly last)
    {
        var month = new DateOnly(last.Year, last.Month, 1);
        return [.. Enumerable.Range(-5, 6).Select(month.AddMonths).Append(last).Distinct()];
    }

    /// <summary>Above 0 for the worse, and null if nothing has changed that a person would notice.</summary>
    public static int? Direction(WallStanding then, DateOnly from, WallStanding now, DateOnly to)
    {
        if (Gravity(now) != Gravity(then))
        {
            return Gravity(now) - Gravity(then);
        }

        if (now.Flags.Except(then.Flags).Any() || (now.Due < to && then.Due >= from))
        {
            return 1;
        }

        // A wall that is due at once stays so, whatever the day.
        var moved = then.Due == from && now.Due == to ? 0 : now.Due?.DayNumber - then.Due?.DayNumber;
        if (moved is <= -NoticeableDays or >= NoticeableDays)
        {
            return -moved;
        }

        return then.Flags.Except(now.Flags).Any() ? -1 : null;
    }

    private static bool NeedsAttention(WallStanding wall, DateOnly day) =>
        wall.Due is not null && (wall.Risk is not (RiskLevel.Low or RiskLevel.Medium) || wall.Due < day);

    /// <summary>An unknown risk counts as more than a medium one.</summary>
    private static int Gravity(WallStanding wall) =>
        wall switch
        {
            { Due: null } => 0,
            _ when Ranking.HasFailed(wall.Flags) => 6,
            { Risk: RiskLevel.High } => 5,
            { Risk: RiskLevel.MediumHigh } => 4,
            { Risk: null } => 3,
            { Risk: RiskLevel.Medium } => 2,
            _ => 1,
        };
}
