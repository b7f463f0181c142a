using RbiPlatform.Assessment;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Dashboard.Changes;

internal static class ChangeText
{
    /// <summary>What differs, such as "Risk Low → High. New: Thin surprise."</summary>
    public static string Summary(WallChange change)
    {
        var after = change.After;
        if (change.Before is not { } before)
        {
            return $"Risk {Level(after)}, due {after.Due?.Iso() ?? "never"}.";
        }

        string Names(IEnumerable<string> flags) => string.Join(", ", flags.Select(Format.Flag));
        string?[] parts =
        [
            Level(before) == Level(after) ? null : $"Risk {Level(before)} → {Level(after)}.",
            before.Due == after.Due || after.Due is null ? null : $"Due {before.Due?.Iso()} → {after.Due?.Iso()}.",
            after.Flags.Except(before.Flags).Any() ? $"New: {Names(after.Flags.Except(before.Flags))}." : null,
            before.Flags.Except(after.Flags).Any() ? $"No longer: {Names(before.Flags.Except(after.Flags))}." : null,
        ];
        return string.Join(' ', parts.OfType<string>().DefaultIfEmpty($"Overdue since {after.Due?.Iso()}."));
    }

    private static string Level(WallStanding wall) => wall.Due is null ? "Retired" : Format.Level(wall.Risk);
}
