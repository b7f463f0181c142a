using ClosedXML.Excel;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Intake.Readings;
using RbiPlatform.Intake.Register;

namespace RbiPlatform.Dashboard.Importing;

/// <summary>
/// An empty workbook for a plant's first readings and its register, or for its equipment. A row under each header explains the columns,
/// and may stay when the file is imported.
/// </summary>
internal static class Templates
{
    public const string Address = "/api/v1/imports/template";

    public const string EquipmentAddress = $"{Address}?equipmentList=true";

    public static void Write(Stream output, bool ofEquipment = false)
    {
        using var workbook = new XLWorkbook();
        if (ofEquipment)
        {
            AddSheet(workbook, "Equipment", EquipmentSheets.List.Fields);
            AddSheet(workbook, "Inspections", EquipmentSheets.Inspections.Fields);
            AddSheet(workbook, "Windows", EquipmentSheets.Windows.Fields);
        }
        else
        {
            AddSheet(workbook, "Readings", ReadingColumns.All);
            AddSheet(workbook, "Register", RegisterColumns.All);
        }

        using var buffer = new MemoryStream();
        workbook.SaveAs(buffer);
        buffer.WriteTo(output);
    }

    private static void AddSheet(XLWorkbook workbook, string name, IEnumerable<Field> columns)
    {
        var sheet = workbook.AddWorksheet(name);
        foreach (var (index, column) in columns.Where(column => column.InTemplate).Index())
        {
            sheet.Cell(1, index + 1).Value = column.Header;
            sheet.Cell(2, index + 1).Value = column.Help;
            sheet.Column(index + 1).Width = 24;
        }

        sheet.Row(1).Style.Font.Bold = true;
        sheet.Row(2).Style.Font.Italic = true;
        sheet.Row(2).Style.Alignment.WrapText = true;
        sheet.Row(2).Style.Alignment.Vertical = XLAlignmentVerticalValues.Top;
        sheet.Row(2).Height = 64;
        sheet.SheetView.FreezeRows(2);
    }
}
