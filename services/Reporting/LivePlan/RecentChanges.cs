using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.History;

namespace RbiPlatform.Reporting.LivePlan;

internal sealed record RecentChange(DateTimeOffset At, string Component, string What, bool Worse);

/// <summary>A short log of what an operator would notice: a new risk level, a new flag, or a due date that moved far.</summary>
internal static class RecentChanges
{
    private const int Kept = 2_000;
    private const int MostFromOneUpdate = 10;
    private const int NoticeableDays = 90;

    public static void Add(
        LockedTransaction transaction,
        IEnumerable<Standing> before,
        IEnumerable<CircuitAssessment> after
    )
    {
        var standings = before.ToDictionary(row => (row.Circuit, row.Id));
        RecentChange? ChangeOf(ComponentAssessment wall) =>
            standings.TryGetValue((wall.Circuit, wall.Id), out var old) ? Describe(old, wall) : null;

        // The most urgent goes in last, so that it stands first among the newest.
        var changes = after
            .SelectMany(circuit =>
                ModelVersion
                    .Newest.Rank(circuit.Components)
                    .Select(ChangeOf)
                    .OfType<RecentChange>()
                    .Take(MostFromOneUpdate)
                    .Reverse()
            )
            .ToArray();
        if (changes.Length > 0)
        {
            transaction.WriteAtCommit(
                "insert into reporting.changes (component, what, worse) select * from unnest($1, $2, $3)",
                [
                    Array.ConvertAll(changes, c => c.Component),
                    Array.ConvertAll(changes, c => c.What),
                    Array.ConvertAll(changes, c => c.Worse),
                ]
            );
            transaction.WriteAtCommit(
                $"""
                delete from reporting.changes where number in (
                    select number from reporting.changes where number <= (select max(number) from reporting.changes) - {Kept} for update skip locked)
                """,
                []
            );
        }
    }

    public static Task<List<RecentChange>> LatestAsync(
        Sql sql,
        PlantPart? part,
        int count,
        CancellationToken cancellation
    )
    {
        var (where, values) = ComponentFilter.Of(part).Where();
        var inPart = part is null ? "" : $"where component in (select id from reporting.components where {where})";
        return sql.ListAsync<RecentChange>(
            $"select at, component, what, worse from reporting.changes {inPart} order by number desc limit ${values.Length + 1}",
            [.. values, count],
            cancellation
        );
    }

    private static RecentChange? Describe(Standing old, ComponentAssessment now)
    {
        var tier = Ranking.Tier(now);
        var moved = now.NextInspection?.Date.DayNumber - old.Due?.DayNumber;
        List<string> parts = [.. now.Flags.Except(old.Flags).Select(Format.Flag)];
        var worse = tier < old.Tier || (tier == old.Tier && (parts.Count > 0 || moved < 0));
        if (now.NextInspection is not null && (old.Due is null || now.Risk?.Level != Ranking.LevelOf(old.Tier)))
        {
            parts.Add($"Risk {(worse ? "rose" : "fell")} to {Format.Level(now).ToLowerInvariant()}");
        }

        if (moved is <= -NoticeableDays or >= NoticeableDays)
        {
            parts.Add($"Due {now.NextInspection?.Date.Iso()}, was {old.Due?.Iso()}");
        }

        return parts.Count == 0 ? null : new RecentChange(default, now.Id, string.Join(". ", parts), worse);
    }
}
