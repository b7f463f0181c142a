using RbiPlatform.Assessment;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Dashboard.Changes;

internal static class ChangeText
{
    /// <summary>What differs, such as "Risk Low → High. New: Thin surprise."</summary>
    public static string Summary(WallChange change) =>
        Summary(change.Before, change.After, $"Overdue since {change.After.Due?.Iso()}.");

    /// <param name="otherwise">For a wall whose risk, date and flags are all the same.</param>
    public static string Summary(WallStanding? before, WallStanding after, string otherwise)
    {
        if (before is null)
        {
            return string.Join(
                ' ',
                [
                    $"Risk {Level(after)}, due {after.Due?.Iso() ?? "never"}.",
                    .. after.Flags.Select(flag => $"{Format.Flag(flag)}."),
                ]
            );
        }

        if (after.Flags.Contains(ComponentFlags.Withdrawn))
        {
            return $"Withdrawn. It was {Level(before)}.";
        }

        string Names(IEnumerable<string> flags) => string.Join(", ", flags.Select(Format.Flag));
        string?[] parts =
        [
            Level(before) == Level(after) ? null : $"Risk {Level(before)} → {Level(after)}.",
            before.Due == after.Due || after.Due is null
                ? null
                : $"Due {before.Due?.Iso() ?? "never"} → {after.Due?.Iso()}.",
            after.Flags.Except(before.Flags).Any() ? $"New: {Names(after.Flags.Except(before.Flags))}." : null,
            before.Flags.Except(after.Flags).Any() ? $"No longer: {Names(before.Flags.Except(after.Flags))}." : null,
        ];
        return string.Join(' ', parts.OfType<string>().DefaultIfEmpty(otherwise));
    }

    private static string Level(WallStanding wall) => wall.Due is null ? "Retired" : Format.Level(wall.Risk);

    /// <summary>What a decision would do to one wall.</summary>
    public static string Effect(WallEffect effect) =>
        effect switch
        {
            { Before: null, After: null } => "It is not assessed for this preview.",
            { After: null } => "It is withdrawn, and no longer planned.",
            _ => Summary(effect.Before, effect.After, "Its risk and date stay as they are."),
        };
}
