using System.Xml;
using DocumentFormat.OpenXml.Packaging;
using Excel = DocumentFormat.OpenXml.Spreadsheet;

namespace RbiPlatform.Intake.Files;

/// <summary>xlsx, in its usual and its Strict form.</summary>
internal static class XmlWorkbook
{
    public static List<Sheet> Read(SourceFile file)
    {
        using var document = SpreadsheetDocument.Open(file.Open(), isEditable: false);
        var book = document.WorkbookPart!;
        var listed = book.Workbook!.Sheets!.Elements<Excel.Sheet>().ToList();
        IntakeLimits.Check(file.Name, listed.Count, IntakeLimits.Sheets, "sheets");

        var grid = new WorkbookGrid(file.Name);
        var countsFrom1904 = book.Workbook.WorkbookProperties?.Date1904?.Value == true;
        var reader = new XmlSheetReader(grid, SharedTexts(book), Styles(book), countsFrom1904);
        var sheets = new List<Sheet>();
        foreach (var sheet in listed)
        {
            if (book.GetPartById(sheet.Id!) is WorksheetPart part)
            {
                using var xml = Open(part);
                var isHidden = sheet.State is { } state && state.Value != Excel.SheetStateValues.Visible;
                sheets.Add(
                    grid.ToSheet(sheet.Name, isHidden, reader.ReadRows(xml)) with
                    {
                        CountsFrom1904 = countsFrom1904,
                    }
                );
            }
        }

        return sheets;
    }

    /// <summary>
    /// The large parts are streamed. Elements are known by their local names, which both forms share.
    /// </summary>
    private static XmlReader Open(OpenXmlPart part) =>
        XmlReader.Create(
            part.GetStream(FileMode.Open, FileAccess.Read),
            new XmlReaderSettings { CloseInput = true, IgnoreComments = true }
        );

    private static List<Cell> SharedTexts(WorkbookPart book)
    {
        var texts = new List<Cell>();
        if (book.SharedStringTablePart is not { } part)
        {
            return texts;
        }

        using var xml = Open(part);
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "si" })
            {
                texts.Add(Cell.Of(XmlSheetReader.ReadContent(xml).Text));
            }
        }

        return texts;
    }

    private static NumberStyle[] Styles(WorkbookPart book)
    {
        var stylesheet = book.WorkbookStylesPart?.Stylesheet;
        var custom = (stylesheet?.NumberingFormats?.Elements<Excel.NumberingFormat>() ?? []).ToLookup(
            format => format.NumberFormatId?.Value,
            format => format.FormatCode?.Value
        );
        var formats = stylesheet?.CellFormats?.Elements<Excel.CellFormat>() ?? [];
        return
        [
            .. formats
                .Select(format => format.NumberFormatId?.Value ?? 0)
                .Select(id =>
                    custom[id].FirstOrDefault() is { } code ? new NumberStyle(code) : NumberStyle.BuiltIn(id)
                ),
        ];
    }
}
