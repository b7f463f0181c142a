using System.Globalization;
using System.Text;
using ClosedXML.Excel;
using CsvHelper;
using RbiPlatform.Assessment;

namespace RbiPlatform.Reporting.Exports;

/// <summary>A table for a spreadsheet, in which no text is ever taken for a formula.</summary>
/// <param name="Rows">Cells are text, numbers, days or null.</param>
internal sealed record SheetFile(string Name, string[] Headers, IReadOnlyList<object?[]> Rows)
{
    public const string CsvMediaType = "text/csv; charset=utf-8";
    public const string WorkbookMediaType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    /// <summary>The headers of the columns that the reader is to fill in.</summary>
    public IReadOnlyCollection<string> ToFill { get; init; } = [];

    public void WriteCsv(Stream output)
    {
        // The byte-order mark tells Excel that the file is UTF-8.
        using var text = new StreamWriter(
            output,
            new UTF8Encoding(encoderShouldEmitUTF8Identifier: true),
            leaveOpen: true
        );
        using var csv = CsvWriter.Create(text, new CsvWriterOptions { Injection = CsvInjection.Escape }, true);
        csv.WriteRecord(Headers);
        foreach (var row in Rows)
        {
            csv.WriteRecord([
                .. row.Select(cell =>
                    cell is DateOnly date ? date.Iso() : Convert.ToString(cell, CultureInfo.InvariantCulture)
                ),
            ]);
        }
    }

    public static void WriteWorkbook(Stream output, params IEnumerable<SheetFile> sheets)
    {
        using var workbook = new XLWorkbook();
        foreach (var sheet in sheets)
        {
            sheet.Fill(workbook.AddWorksheet(sheet.Name));
        }

        using var buffer = new MemoryStream();
        workbook.SaveAs(buffer);
        buffer.WriteTo(output);
    }

    // ClosedXML takes one apostrophe off the front of a text, so that one is doubled.
    private static XLCellValue ValueOf(object cell) =>
        cell switch
        {
            DateOnly date => date.ToDateTime(TimeOnly.MinValue),
            double number => number,
            _ => $"{cell}" is ['\'', ..] text ? $"'{text}" : $"{cell}",
        };

    private void Fill(IXLWorksheet sheet)
    {
        foreach (var (row, cells) in Rows.Prepend(Headers).Index())
        {
            foreach (var (column, cell) in cells.Index().Where(cell => cell.Item is not null))
            {
                sheet.Cell(row + 1, column + 1).Value = ValueOf(cell!);
            }
        }

        foreach (var (index, header) in Headers.Index())
        {
            var column = sheet.Column(index + 1);
            column.Width = header is "reason" or "job" or "if_left_out"
                ? 70
                : Math.Max(index == 0 ? 22 : 13, header.Length + 4);
            if (header == "date" || Rows.Any(row => row[index] is DateOnly))
            {
                column.Style.DateFormat.Format = "yyyy-mm-dd";
            }

            if (ToFill.Contains(header))
            {
                sheet.Range(1, index + 1, Rows.Count + 1, index + 1).Style.Fill.BackgroundColor = XLColor.LightYellow;
            }
        }

        sheet.Row(1).Style.Font.Bold = true;
        sheet.Range(1, 1, Rows.Count + 1, Headers.Length).SetAutoFilter();
        sheet.SheetView.Freeze(1, 1);
    }
}
