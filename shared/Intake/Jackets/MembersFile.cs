using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Jackets;

/// <summary>A jacket's members from a table with one row for each.</summary>
/// <param name="Members">In the order of the rows.</param>
/// <param name="Warnings">Names the columns that were not read, since a misspelt one would otherwise hide damage.</param>
internal sealed record MembersFile(IReadOnlyList<JacketMember> Members, IReadOnlyList<string> Warnings)
{
    private static readonly string[] Needed = ["member", "orientation", "zone", "rif", "load_ratio"];

    public static readonly string[] Columns =
    [
        .. Needed,
        "thickness",
        "last_inspection",
        "last_coating",
        "coating",
        "corrosion",
        "marine_growth",
        "note",
    ];

    public static MembersFile Read(SourceFile file, TableOptions? options = null)
    {
        var table = Tables.Read(file, options, Needed);
        if (Needed.Where(column => !table.Has(column)).ToList() is [_, ..] missing)
        {
            throw new RefusedException(
                $"{table.File} has no column {string.Join(", ", missing)}. A jacket's members need {string.Join(", ", Needed)} and thickness_mm."
            );
        }

        var (thickness, corrosion, growth) = (
            table.Length("thickness", "wall", "wall thickness"),
            table.Length("corrosion"),
            table.Length("marine_growth")
        );
        var members = table.ReadRows(row =>
            ReadRow(row, thickness(row)) with
            {
                CorrosionMm = corrosion(row),
                MarineGrowthMm = growth(row),
            }
        );
        table.RefuseDoubtfulColumns();
        return new MembersFile(members, [.. table.Warnings]);
    }

    private static JacketMember ReadRow(TableRow row, double? thicknessMm)
    {
        row.RequireHarmlessRemark("note", "Take it out of this file, and record it as a finding of the member.");
        return new JacketMember(
            row.Text("member") ?? throw Empty("member"),
            row.Choice<MemberOrientation>("orientation") ?? throw Empty("orientation"),
            row.Choice<MemberZone>("zone") ?? throw Empty("zone"),
            thicknessMm ?? throw Empty("thickness_mm"),
            Number("rif"),
            Number("load_ratio")
        )
        {
            LastInspection = Year(row, "last_inspection"),
            LastCoating = Year(row, "last_coating"),
            Coating = row.Choice<CoatingCondition>("coating"),
        };

        double Number(string column) => row.Number(column) ?? throw Empty(column);

        RefusedException Empty(string column) => row.Refuse($"There is nothing under {column}. Fill it in.");
    }

    private static int? Year(TableRow row, string column) =>
        row.Text(column) switch
        {
            null => null,
            var text
                when NumberText.Split(text)?.Value('.') is >= 1_000 and <= 9_999 and var year
                    && double.IsInteger(year) => (int)year,
            var text
                when DateText.Parse(text, DateTime.UtcNow.Year) is { } day
                    && (day.DayFirst ?? day.MonthFirst) is { } date => date.Year,
            var text => throw row.Refuse(
                $"{Problem.Quote(text)} under {column} is not a year. Write it as 2003 or 2003-07-03."
            ),
        };
}
