using System.Security.Cryptography;
using System.Text;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Register;

namespace RbiPlatform.Intake.Readings;

/// <summary>The entries that give no reading, but may mean that a wall is through or cracked.</summary>
internal sealed class PossibleHoles(FindingLog log, DateOnly today)
{
    public const string Zero = "The entry is 0";

    private const char ApartMark = '~';

    private readonly OrderedDictionary<string, Found> found = [];

    public IReadOnlyList<WallConcern> Concerns => [.. found.Values.Select(one => one.Concern)];

    /// <summary>Whether two concerns are one entry, whatever its file and row. Another wording may be another leak.</summary>
    public static bool SayTheSame(WallConcern one, WallConcern other) =>
        one.Id.Split(ApartMark)[0] == other.Id.Split(ApartMark)[0] && Wording(one) == Wording(other);

    /// <summary>Gives a concern an id of its own, beside another of the same wall, day and position.</summary>
    public static WallConcern Apart(WallConcern concern) =>
        concern with
        {
            Id = $"{concern.Id.Split(ApartMark)[0]}{ApartMark}{Digest(Wording(concern))}",
        };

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

        var digest = Digest($"{entry.Id}\n{date:O}\n{position}");
        var id = $"{(kind == FindingKinds.Hole ? "hole" : kind)}-{digest}";
        var text =
            $"{what}{(position is null ? "" : $" at position {Problem.Quote(position)}")}, in row {row} of {log.File}.";
        var concern = new WallConcern(id, entry.Id, date, text) { Position = position, ThicknessMm = thicknessMm }.Of(
            kind
        );
        if (
            found.TryGetValue(id, out var first)
            && (first.Row, first.Sheet) != (row, log.Sheet)
            && !SayTheSame(first.Concern, concern)
        )
        {
            concern = Apart(concern);
        }

        found.TryAdd(concern.Id, new Found(concern, what, log.Sheet, row));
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

    private static string Wording(WallConcern concern) => concern.Text.Split(", in row ")[0];

    private static string Digest(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)).AsSpan(0, 10));

    private sealed record Found(WallConcern Concern, string What, string? Sheet, int Row);
}
