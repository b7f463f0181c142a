using System.Text.RegularExpressions;
using RbiPlatform.Contracts;

namespace RbiPlatform.Intake;

/// <summary>A table with the thinnest wall of each tube, plate or patch that was read.</summary>
internal sealed partial class SampleFile
{
    private readonly Table table;

    /// <exception cref="RefusedException">A row cannot be read.</exception>
    public SampleFile(SourceFile file, TableOptions options)
    {
        table = Tables.Read(file, options, "component", "tube", "thickness");
        var wall = table.Length(
            "thickness",
            "wall",
            "wall thickness",
            "remaining wall",
            "remaining thickness",
            "remaining",
            "min wall",
            "thinnest",
            "reading"
        );
        if (table.Rows.Count > 0 && table.Rows.All(row => wall(row) is null))
        {
            throw new RefusedException(
                $"{table.File} has no walls. Give what remains of each, and not the depth of its pit, under a header such as thickness_mm."
            );
        }

        var place = new[] { "row", "column", "tube", "tube no", "plate", "patch", "block", table.ComponentHeader }
            .OfType<string>()
            .Where(table.Has)
            .ToList();
        var remarks = RemarkHeaders.Where(table.Has).ToList();
        table.Skip(table.DateHeader);
        var rows = table.ReadRows(row =>
            (
                Block: place is [] ? $"{row.Cells.Number}" : string.Join('\n', place.Select(row.Text)),
                Mm: wall(row) switch
                {
                    null => throw row.Refuse(
                        "The wall is missing. Give it, under a header such as thickness_mm, or leave the row out."
                    ),
                    < 0 or > ReadingRules.ThickestMm => throw row.Refuse(
                        "The wall is not a possible one. Check it and its unit."
                    ),
                    var mm => mm.Value,
                },
                IsChosen: remarks.Exists(header => Chosen().IsMatch(row.Text(header) ?? ""))
            )
        );
        table.RefuseDoubtfulColumns();
        WallsMm = [.. rows.GroupBy(row => row.Block, row => row.Mm).Select(block => block.Min())];
        WereChosenThin = rows.Exists(row => row.IsChosen);
        Warnings =
        [
            .. table.Warnings,
            .. rows.Count > WallsMm.Count
                ? [$"{table.File}: {rows.Count:N0} rows name {WallsMm.Count:N0} blocks. The thinnest of each counts."]
                : Array.Empty<string>(),
        ];
    }

    /// <summary>One for each block.</summary>
    public List<double> WallsMm { get; }

    /// <summary>Whether a remark says so.</summary>
    public bool WereChosenThin { get; }

    public IReadOnlyList<string> Warnings { get; }

    private static string[] RemarkHeaders => ["selection", "note", "notes", "remark", "remarks", "comment", "comments"];

    [GeneratedRegex("thinnest|worst|target|suspect|prove.?up|follow.?up|chosen|screen", RegexOptions.IgnoreCase)]
    private static partial Regex Chosen();
}
