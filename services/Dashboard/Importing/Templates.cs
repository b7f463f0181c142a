using ClosedXML.Excel;

namespace RbiPlatform.Dashboard.Importing;

/// <summary>
/// An empty workbook for a plant's first readings and its register. A row under each header explains the columns,
/// and may stay when the file is imported.
/// </summary>
internal static class Templates
{
    public const string Address = "/api/v1/imports/template";

    private static readonly (string Header, string Help)[] Readings =
    [
        ("component", "The id of the CML"),
        ("date", "The day of the reading, as year-month-day"),
        ("thickness_mm", "The measured wall. For inches, rename the header to thickness_in"),
        ("position", "Optional: top, bottom, or a clock position"),
        ("temperature_c", "Optional: of the metal, if it was hot"),
        ("inspector", "Optional"),
        ("note", "Optional"),
    ];

    private static readonly (string Header, string Help)[] Register =
    [
        ("component", "The id of the CML, as in the readings"),
        ("circuit", "Components that corrode alike"),
        ("process_unit", "Optional: where it stands"),
        ("equipment", "Optional: its vessel or line"),
        ("description", "Optional"),
        ("installed", "The day or the year in which the wall went in"),
        ("nps", "For pipe: the size in inches"),
        ("schedule", "For pipe: it gives the nominal wall"),
        ("nominal_mm", "If there is no schedule"),
        ("minimum_mm", "The retirement thickness"),
        ("consequence_category", "From A, the least, to E"),
    ];

    public static void Write(Stream output)
    {
        using var workbook = new XLWorkbook();
        AddSheet(workbook, "Readings", Readings);
        AddSheet(workbook, "Register", Register);
        using var buffer = new MemoryStream();
        workbook.SaveAs(buffer);
        buffer.WriteTo(output);
    }

    private static void AddSheet(XLWorkbook workbook, string name, (string Header, string Help)[] columns)
    {
        var sheet = workbook.AddWorksheet(name);
        foreach (var (index, column) in columns.Index())
        {
            sheet.Cell(1, index + 1).Value = column.Header;
            sheet.Cell(2, index + 1).Value = column.Help;
            sheet.Column(index + 1).Width = 24;
        }

        sheet.Row(1).Style.Font.Bold = true;
        sheet.Row(2).Style.Font.Italic = true;
        sheet.Row(2).Style.Alignment.WrapText = true;
        sheet.Row(2).Style.Alignment.Vertical = XLAlignmentVerticalValues.Top;
        sheet.Row(2).Height = 48;
        sheet.SheetView.FreezeRows(2);
    }
}
