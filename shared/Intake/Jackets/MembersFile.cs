using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Jackets;

/// <summary>A jacket's members from a table with one row for each.</summary>
/// <param name="Members">In the order of the rows.</param>
/// <param name="Warnings">Names the columns that were not read, since a misspelt one would otherwise hide damage.</param>
internal sealed record MembersFile(IReadOnlyList<JacketMember> Members, IReadOnlyList<string> Warnings)
{
    private static readonly string[] Needed = ["member", "orientation", "zone", "thickness_mm", "rif", "load_ratio"];
    private static readonly string[] Optional =
    [
        "last_inspection",
        "last_coating",
        "coating",
        "corrosion_mm",
        "marine_growth_mm",
        "note",
    ];

    public static MembersFile Read(SourceFile file)
    {
        var table = Tables.Read(file);
        if (Needed.Where(column => !table.Has(column)).ToList() is [_, ..] missing)
        {
            throw new RefusedException(
                $"{table.File} has no column {string.Join(", ", missing)}. A jacket's members need {string.Join(", ", Needed)}."
            );
        }

        var unread = table
            .Headers.Where(header => header.Length > 0)
            .ExceptBy(Needed.Concat(Optional).Select(Words.Key), Words.Key)
            .ToList();
        return new MembersFile(
            [.. table.Rows.Select(ReadRow)],
            unread.Count == 0
                ? []
                :
                [
                    $"{table.File}: {Problem.List(unread)} was not read. The optional columns are {string.Join(", ", Optional)}.",
                ]
        );
    }

    private static JacketMember ReadRow(TableRow row)
    {
        return new JacketMember(
            row.Text("member") ?? throw Empty("member"),
            row.Choice<MemberOrientation>("orientation") ?? throw Empty("orientation"),
            row.Choice<MemberZone>("zone") ?? throw Empty("zone"),
            Number("thickness_mm"),
            Number("rif"),
            Number("load_ratio")
        )
        {
            LastInspection = Year(row, "last_inspection"),
            LastCoating = Year(row, "last_coating"),
            Coating = row.Choice<CoatingCondition>("coating"),
            CorrosionMm = row.Number("corrosion_mm"),
            MarineGrowthMm = row.Number("marine_growth_mm"),
        };

        double Number(string column) => row.Number(column) ?? throw Empty(column);

        RefusedException Empty(string column) => row.Refuse($"There is nothing under {column}. Fill it in.");
    }

    private static int? Year(TableRow row, string column) =>
        row.Text(column) switch
        {
            null => null,
            var text when text.Length == 4 && int.TryParse(text, out var year) => year,
            var text when text.Length >= 10 && DateOnly.TryParseExact(text[..10], "yyyy-MM-dd", out var date) =>
                date.Year,
            var text => throw row.Refuse(
                $"{Problem.Quote(text)} under {column} is not a year. Write it as 2003 or 2003-07-03."
            ),
        };
}
