using System.Globalization;
using System.Text.Json.Nodes;
using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts;
using RbiPlatform.Intake;

namespace RbiPlatform.Reporting.Equipment;

/// <summary>A company's own version of one of the method's tables.</summary>
internal static class TableFile
{
    /// <summary>The settings that replace the table with the file's, to lay over the plant's.</summary>
    /// <exception cref="RefusedException">The file does not make such a table.</exception>
    public static (string Settings, IReadOnlyList<string> Warnings) Read(
        MethodTable wanted,
        SourceFile file,
        TableOptions options
    )
    {
        var own = wanted.BuiltIn;
        var table = Tables.Read(file, options, own.Header);
        if (Array.Find(own.Header, header => !table.Has(header)) is { } missing)
        {
            throw new RefusedException(
                $"{file.Name} has no column {missing}. Start from the table as it is, and keep its headers."
            );
        }

        bool IsNumeric(string header) =>
            own.Rows.All(row => row.OptionalText(header) is not { } text || MethodRow.NumberIn(text) is not null);

        var isNumeric = own.Header.ToDictionary(header => header, IsNumeric);
        string Cell(TableRow row, string header) =>
            (isNumeric[header] ? row.Number(header)?.ToString(CultureInfo.InvariantCulture) : row.Text(header)) ?? "";

        var cells = new TableCells(
            wanted.Name,
            [own.Header, .. table.ReadRows(row => Array.ConvertAll(own.Header, header => Cell(row, header)))]
        );
        var settings = Setting(wanted, cells.ToJson());
        _ = PlantSettings.Parse(settings);
        return (settings, table.Warnings);
    }

    /// <param name="rows">Null goes back to the product's own table.</param>
    public static string Setting(MethodTable table, JsonArray? rows) =>
        new JsonObject { ["tables"] = new JsonObject { [table.Name] = rows } }.ToJsonString();
}
