using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Equipment;

/// <summary>Compares the equipment before and after a decision, a scenario or some days.</summary>
internal static class EquipmentChanges
{
    /// <summary>Every reading and every day moves the leaks a little.</summary>
    private const double NoticeableLeaks = 1.5;

    private const double NoticeableCost = 1.01;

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
            _ when before.Settings.Json != after.Settings.Json => "The settings changed.",
            _ when before.BasisOf(id) != after.BasisOf(id) => "Its inventory group changed.",
            _ => "Its walls have new records, or time passed.",
        };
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

        return then.Flags.SequenceEqual(now.Flags) ? null : now.Flags.Except(then.Flags).Any();
    }
}
