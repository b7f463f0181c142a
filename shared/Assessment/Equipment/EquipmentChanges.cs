using RbiPlatform.Assessment.Operating;
using RbiPlatform.Assessment.OperatingChanges;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Equipment;

/// <summary>Compares the equipment before and after a decision, a scenario or some days.</summary>
internal static class EquipmentChanges
{
    /// <summary>Every reading and every day moves the leaks a little.</summary>
    private const double NoticeableLeaks = 1.5;

    private const double NoticeableCost = 1.01;
    private const int NoticeableDays = 90;

    /// <summary>The rises first, and the greatest of them at the top.</summary>
    /// <param name="cause">Says why the piece with an id changed.</param>
    public static IReadOnlyList<EquipmentChange> Between(
        IEnumerable<EquipmentAssessment> before,
        IEnumerable<EquipmentAssessment> after,
        Func<string, string>? cause = null
    )
    {
        var earlier = before.Select(EquipmentStanding.Of).ToLookup(piece => piece.Place.Equipment!);
        var later = after.Select(EquipmentStanding.Of).ToLookup(piece => piece.Place.Equipment!);
        var pairs = earlier
            .Concat(later)
            .Select(pieces => pieces.Key)
            .Distinct()
            .SelectMany(id => Pairs([.. earlier[id]], [.. later[id]]));
        var changes = new List<EquipmentChange>();
        foreach (var (then, now) in pairs)
        {
            if (IsRise(then, now) is { } isRise)
            {
                var place = (now ?? then)!.Place;
                changes.Add(new EquipmentChange(place, isRise, then, now, cause?.Invoke(place.Equipment!)));
            }
        }

        return
        [
            .. changes
                .OrderByDescending(change => change.IsRise)
                .ThenByDescending(change =>
                    Math.Abs((change.After?.RiskPerYear ?? 0) - (change.Before?.RiskPerYear ?? 0))
                )
                .ThenBy(change => change.Place.Equipment, StringComparer.Ordinal),
        ];
    }

    /// <summary>Says why a piece changed: by its own row, its group or the settings, or else by its walls and time.</summary>
    public static string CauseOf(string id, PlantEquipment before, PlantEquipment after)
    {
        var (then, now) = (before.List.RowOf(id), after.List.RowOf(id));
        return (then, now) switch
        {
            (null, not null) => "It was added to the equipment list.",
            (not null, null) => "It was taken off the equipment list.",
            (not null, not null) when now.ChangesFrom(then).Count > 0 => EquipmentWording.Changes(then, now),
            _ when Recorded(id, before.List, after.List) is { } records => records,
            _ when after.List.Damaged.Any(other =>
                    other.Id != id
                    && Recorded(other.Id, before.List, after.List) is not null
                    && now is not null
                    && WallBasis.Agree(EquipmentColumns.PlaceOf(now), EquipmentColumns.PlaceOf(other.Row!))
                ) => "Damage was recorded on other equipment in its unit, or time passed.",
            _ when before.Settings.Json != after.Settings.Json => "The settings changed.",
            _ when before.BasisOf(id) != after.BasisOf(id) => "Its inventory group changed.",
            _ when !OperatingReach.Between(before.List, after.List).IsEmpty =>
                "The process or its walls have new records, or time passed.",
            _ => "Its walls have new records, or time passed.",
        };
    }

    /// <summary>The same between two days, where a change of operation may also have taken hold.</summary>
    public static string CauseOf(
        string id,
        PlantEquipment before,
        DateOnly first,
        PlantEquipment after,
        DateOnly last
    ) =>
        ChangeWording.Between(before.List, first, after.List, last, change => change.Equipment.Contains(id)).ToList()
            is [_, ..] changes
            ? string.Join(' ', changes)
            : CauseOf(id, before, after);

    /// <summary>The inspections and judgements that were recorded or withdrawn in between. Null if none was.</summary>
    private static string? Recorded(string id, EquipmentList before, EquipmentList after)
    {
        if (after.HistoryOf(id) is not { } history)
        {
            return null;
        }

        static List<EquipmentEntry> Records(EquipmentHistory? of) =>
            [.. of?.Standing.Where(entry => entry.Cells is null) ?? []];
        var (then, now) = (Records(before.HistoryOf(id)), Records(history));
        var added = now.FindAll(entry => !then.Exists(other => other.Fact.Record == entry.Fact.Record));
        var withdrawn = then.FindAll(entry => !now.Exists(other => other.Fact.Record == entry.Fact.Record));
        return added.Count > 0 ? EquipmentWording.Describe(added, history)
            : withdrawn.Count > 0 ? $"A record was withdrawn. {EquipmentWording.Describe(withdrawn, history)}"
            : null;
    }

    /// <summary>The tasks that came or went, or whose day moved by more than a season. One that stays due has not moved.</summary>
    public static IEnumerable<(string Id, DateOnly? Then, DateOnly? Now)> MovedTasks(
        EquipmentStanding then,
        EquipmentStanding now
    )
    {
        static DateOnly? DayOf(EquipmentStanding piece, string id) =>
            piece.Tasks?.TryGetValue(id, out var day) == true ? day : null;

        return (then.Tasks?.Keys ?? [])
            .Union(now.Tasks?.Keys ?? [])
            .Select(id => (Id: id, Then: DayOf(then, id), Now: DayOf(now, id)))
            .Where(task =>
                !(task.Then <= then.AsOf && task.Now <= now.AsOf)
                && !(Math.Abs(task.Now?.DayNumber - task.Then?.DayNumber ?? int.MaxValue) <= NoticeableDays)
            );
    }

    /// <summary>A piece that is alone under its id is the same one, even if it has moved.</summary>
    private static IEnumerable<(EquipmentStanding? Then, EquipmentStanding? Now)> Pairs(
        List<EquipmentStanding> then,
        List<EquipmentStanding> now
    ) =>
        then.Count == 1 && now.Count == 1
            ? [(then[0], now[0])]
            : then.Concat(now)
                .Select(piece => piece.Place)
                .Distinct()
                .Select(place => (then.Find(piece => piece.Place == place), now.Find(piece => piece.Place == place)));

    /// <summary>Null if nothing has changed that a person would notice.</summary>
    private static bool? IsRise(EquipmentStanding? then, EquipmentStanding? now)
    {
        static bool Differ(double? one, double? other, double factor) =>
            one > factor * other || other > factor * one || (one is null) != (other is null);

        if (
            then is null
            || now is null
            || now.Flags.Contains(EquipmentFlags.Retired) != then.Flags.Contains(EquipmentFlags.Retired)
        )
        {
            return now is { Level: not (RiskLevel.Low or RiskLevel.Medium) }
                && !now.Flags.Contains(EquipmentFlags.Retired);
        }

        if (then.Level != now.Level)
        {
            return EquipmentRanking.Tier(now.Level) < EquipmentRanking.Tier(then.Level);
        }

        if (
            Differ(then.LeaksPerYear, now.LeaksPerYear, NoticeableLeaks)
            || Differ(then.Cost, now.Cost, NoticeableCost)
            || Differ(then.AreaM2, now.AreaM2, NoticeableCost)
        )
        {
            return (now.RiskPerYear, now.LeaksPerYear, now.AreaM2).CompareTo(
                    (then.RiskPerYear, then.LeaksPerYear, then.AreaM2)
                ) > 0;
        }

        var moved = MovedTasks(then, now).ToList();
        return then.Flags.SequenceEqual(now.Flags) && moved.Count == 0
            ? null
            : now.Flags.Except(then.Flags).Any() || moved.Exists(task => task.Then is null || task.Now < task.Then);
    }
}
