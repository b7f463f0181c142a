using System.Text;
using ClosedXML.Excel;

namespace RbiPlatform.Intake.Tests;

/// <summary>Files made from text, and short ways to look at what was read.</summary>
internal static class Given
{
    public static readonly IntakeOptions Options = new(new DateOnly(2025, 6, 1));

    public const string TwoPipes =
        "component,circuit,installed,nominal_mm,minimum_mm\nP-7,C-1,2005-01-01,8.84,5.08\nP-8,C-1,2005-01-01,9.6,5.08";

    public static SourceFile Text(string text, string name = "readings.csv") => new(name, Encoding.UTF8.GetBytes(text));

    public static IntakeResult Read(string readings, IntakeOptions? options = null, string? register = null) =>
        StudyReader.Read(Text(readings), register is null ? null : Text(register, "register.csv"), options ?? Options);

    public static SourceFile Workbook(Action<XLWorkbook> fill)
    {
        using var book = new XLWorkbook();
        fill(book);
        using var stream = new MemoryStream();
        book.SaveAs(stream);
        return new("readings.xlsx", stream.ToArray());
    }

    public static IXLWorksheet With(this IXLWorksheet sheet, params object?[][] rows)
    {
        sheet.Cell(1, 1).InsertData(rows);
        return sheet;
    }

    /// <summary>The accepted readings, as "P-7 2015-04-21 8.382".</summary>
    public static string[] Lines(this IntakeResult result) =>
        [
            .. result
                .ThrowIfRefused()
                .Readings.Select(reading => $"{reading.Component} {reading.Date:O} {reading.ThicknessMm}"),
        ];

    public static Finding OnlyError(this IntakeResult result) =>
        Assert.Single(result.Findings, finding => finding.Severity >= Severity.Error);

    public static void Warns(this IntakeResult result, string text) =>
        Assert.Contains(result.Warnings, warning => $"{warning}".Contains(text, StringComparison.Ordinal));
}
