using System.Security.Cryptography;
using System.Text;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Register;

namespace RbiPlatform.Intake.Readings;

/// <summary>The entries that give no reading, but may mean that a wall is through or cracked.</summary>
internal sealed class PossibleHoles(FindingLog log, DateOnly today)
{
    public const string Zero = "The entry is 0";

    private readonly OrderedDictionary<string, Found> found = [];

    public IReadOnlyList<WallConcern> Concerns => [.. found.Values.Select(one => one.Concern)];

    /// <param name="what">What was entered, as the start of a sentence.</param>
    /// <param name="thicknessMm">The value, if it was refused as too thin.</param>
    public void Add(
        ComponentBook.Entry entry,
        DateOnly date,
        string? position,
        string what,
        int row,
        double? thicknessMm = null,
        string kind = FindingKinds.Hole
    )
    {
        if (date > today)
        {
            log.Warn(
                row,
                $"{what}, but {date:O} is in the future, so the wall is not flagged.",
                "If it is a hole, correct the date."
            );
            return;
        }

        var hash = SHA256.HashData(Encoding.UTF8.GetBytes($"{entry.Id}\n{date:O}\n{position}"));
        var id = $"{(kind == FindingKinds.Hole ? "hole" : kind)}-{Convert.ToHexStringLower(hash.AsSpan(0, 10))}";
        var text =
            $"{what}{(position is null ? "" : $" at position {Problem.Quote(position)}")}, in row {row} of {log.File}.";
        var concern = new WallConcern(id, entry.Id, date, text) { Position = position, ThicknessMm = thicknessMm }.Of(
            kind
        );
        found.TryAdd(id, new Found(concern, what, log.Sheet, row));
        entry.IsListed = true;
    }

    public void Report()
    {
        foreach (var (concern, what, sheet, row) in found.Values.Where(one => one.Concern.ThicknessMm is null))
        {
            log.Sheet = sheet;
            log.Warn(
                row,
                $"{what}, which may be a {(concern.MayBeHole ? "hole" : "crack")}. {Problem.Quote(concern.Component)} is flagged, and is due since {concern.Date:O} until an engineer decides.",
                what == Zero
                    ? "Look at the wall. If the file writes 0 for what was not read, use --zero-is-unread."
                    : "Look at the wall."
            );
        }

        log.Sheet = null;
    }

    private sealed record Found(WallConcern Concern, string What, string? Sheet, int Row);
}
