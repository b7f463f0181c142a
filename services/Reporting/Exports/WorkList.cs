using System.Globalization;
using System.Text;
using ClosedXML.Excel;
using CsvHelper;
using RbiPlatform.Assessment;
using RbiPlatform.Contracts.Plans;

namespace RbiPlatform.Reporting.Exports;

/// <summary>The plan as a table with four columns for an inspector to fill in, which can then be imported as it is.</summary>
internal static class WorkList
{
    private const int FirstColumnToFill = 9;
    private const int ColumnsToFill = 4;

    public static void WriteCsv(Stream output, PlanDocument plan)
    {
        // The byte-order mark tells Excel that the file is UTF-8.
        using var text = new StreamWriter(
            output,
            new UTF8Encoding(encoderShouldEmitUTF8Identifier: true),
            leaveOpen: true
        );
        using var csv = CsvWriter.Create(text, new CsvWriterOptions { Injection = CsvInjection.Escape }, true);
        csv.WriteRecord(Headers(plan));
        foreach (var item in plan.Items)
        {
            csv.WriteRecord([
                .. Cells(item, plan)
                    .Select(cell =>
                        cell is DateOnly date ? date.Iso() : Convert.ToString(cell, CultureInfo.InvariantCulture)
                    ),
            ]);
        }
    }

    public static void WriteWorkbook(Stream output, PlanDocument plan)
    {
        using var workbook = new XLWorkbook();
        var sheet = workbook.AddWorksheet("Work list");
        var headers = Headers(plan);
        foreach (var (row, cells) in plan.Items.Select(item => Cells(item, plan)).Prepend(headers).Index())
        {
            foreach (var (column, cell) in cells.Index().Where(cell => cell.Item is not null))
            {
                // A value is never a formula. ClosedXML takes one apostrophe off the front of a text, so that one is doubled.
                sheet.Cell(row + 1, column + 1).Value = cell switch
                {
                    DateOnly date => date.ToDateTime(TimeOnly.MinValue),
                    double number => number,
                    _ => $"{cell}" is ['\'', ..] text ? $"'{text}" : $"{cell}",
                };
            }
        }

        foreach (var (index, header) in headers.Index())
        {
            sheet.Column(index + 1).Width = header == "reason" ? 70 : Math.Max(index == 0 ? 22 : 13, header.Length + 4);
            if (header is "due" or "last_date" or "date" or "code_due" or "code_life_ends")
            {
                sheet.Column(index + 1).Style.DateFormat.Format = "yyyy-mm-dd";
            }
        }

        sheet.Row(1).Style.Font.Bold = true;
        sheet
            .Range(1, FirstColumnToFill, plan.Items.Count + 1, FirstColumnToFill + ColumnsToFill - 1)
            .Style.Fill.BackgroundColor = XLColor.LightYellow;
        sheet.Range(1, 1, plan.Items.Count + 1, headers.Length).SetAutoFilter();
        sheet.SheetView.Freeze(1, 1);
        using var buffer = new MemoryStream();
        workbook.SaveAs(buffer);
        buffer.WriteTo(output);
    }

    private static string[] Headers(PlanDocument plan) =>
        [
            "component",
            "circuit",
            "risk",
            "due",
            "reason",
            "last_date",
            $"last_thickness_{plan.Units.Length}",
            $"minimum_{plan.Units.Length}",
            "date",
            $"thickness_{plan.Units.Length}",
            "inspector",
            "note",
            "minimum_source",
            "code_due",
            "code_life_ends",
            "flags",
            "process_unit",
            "equipment",
            "description",
        ];

    private static object?[] Cells(PlanItem item, PlanDocument plan) =>
        [
            item.Component,
            item.Circuit,
            Format.Level(item.Risk?.Level),
            item.Due.Date,
            item.Due.Reason,
            item.LastReading?.Date,
            plan.Units.Field(item.LastReading?.ThicknessMm),
            plan.Units.Field(item.MinimumMm),
            .. new object?[ColumnsToFill],
            item.MinimumSource,
            item.CodeDueDate,
            item.CodeLifeEnds,
            item.Flags is [_, ..] flags ? string.Join(' ', flags) : null,
            item.Place?.ProcessUnit,
            item.Place?.Equipment,
            item.Description,
        ];
}
