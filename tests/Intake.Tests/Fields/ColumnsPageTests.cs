using System.Text;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.OperatingChanges;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Intake.Operating;
using RbiPlatform.Intake.Readings;
using RbiPlatform.Intake.Register;

namespace RbiPlatform.Intake.Tests.Fields;

/// <summary>Writes the manual's page of columns from their declarations.</summary>
public sealed class ColumnsPageTests
{
    private const string Opening = """
        <!-- Made from the declared columns by ColumnsPageTests. To renew it, run that test with RBI_UPDATE_SNAPSHOTS=1. -->

        # Columns

        These are the columns of each table. [Files](files.md) describes formats, layouts and mappings.
        A header may be in any letter case, and may end in another unit than the one shown:

        | In place of | Also |
        | --- | --- |
        | `mm` | `in`, `mil`, `cm` |
        | `mm_per_year` | `in/year`, `mpy` |
        | `mpa` | `bar`, `kPa`, `psi`, `ksi`, `kg/cm²` |
        | `c` | `°F`, `K` |
        | `kg` | `t`, `lb` |

        The equipment list also takes `m` and `ft`, absolute pressures such as `bara` and `psia`, and shares in `%` or `ppm`.

        """;

    [Fact]
    public void The_page_of_columns_is_up_to_date()
    {
        var page =
            Opening
            + Table("Readings", ReadingColumns.All)
            + Table("Register", RegisterColumns.All)
            + Table("Equipment list", EquipmentSheets.List.Fields)
            + Table("Inspections", EquipmentSheets.Inspections.Fields)
            + Table("Judgements", EquipmentSheets.Judgements.Fields)
            + Table("Operating windows", EquipmentSheets.Windows.Fields)
            + Table("Process data", ProcessColumns.Kind.Fields)
            + Table("Changes of operation", ChangeColumns.Own);
        var path = Path.Combine(Repository(), "docs/reference/columns.md");
        if (Environment.GetEnvironmentVariable("RBI_UPDATE_SNAPSHOTS") == "1")
        {
            File.WriteAllText(path, page);
        }

        Assert.True(
            File.ReadAllText(path) == page,
            "docs/reference/columns.md is stale. Run this test once with RBI_UPDATE_SNAPSHOTS=1."
        );
    }

    private static string Table(string title, IEnumerable<Field> fields)
    {
        var table = new StringBuilder($"\n## {title}\n\n");
        table.Append("| Column | Meaning | Values | Other headers |\n| --- | --- | --- | --- |\n");
        foreach (var field in fields)
        {
            string[] cells =
            [
                $"`{field.Header}`",
                $"**{field.Label}.** {field.Help} {field.Notes}".TrimEnd(),
                Values(field),
                string.Join(", ", field.OtherHeaders),
            ];
            table.Append("| ").AppendJoin(" | ", cells).Append(" |\n");
        }

        return table.ToString();
    }

    private static string Values(Field field) =>
        field switch
        {
            { Choices: { } choices } => $"{choices}",
            { IsMoney: true, Bounds: { } bounds } => $"{bounds}, in the settings' `currency`",
            { Bounds: { } bounds } => $"{bounds} {Unit.Standard(field.Quantity)?.Symbol}".TrimEnd(),
            { Quantity: Quantity.Text } => "text",
            { Quantity: Quantity.Date } => "a date",
            _ => "a number",
        };

    private static string Repository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "RbiPlatform.sln")))
        {
            folder = folder.Parent!;
        }

        return folder.FullName;
    }
}
