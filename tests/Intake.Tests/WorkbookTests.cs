using System.IO.Compression;
using System.Text.RegularExpressions;
using ClosedXML.Excel;
using static RbiPlatform.Intake.Tests.Given;

namespace RbiPlatform.Intake.Tests;

public class WorkbookTests
{
    private const string Usual = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    [Fact]
    public void An_error_cell_is_named_and_stays_with_its_component_until_it_is_mended()
    {
        var register = Workbook(book =>
        {
            var sheet = book.AddWorksheet("Register").With(["component", "failure_cost", "minimum_mm"], ["P-7"]);
            sheet.Cell(2, 2).Value = XLError.NoValueAvailable;
            sheet.Cell(2, 3).FormulaA1 = "1+2";
        });
        var result = StudyReader.Read(null, register, Options);
        var mended = StudyReader.Read(
            null,
            Text("component,minimum_mm\nP-7,3"),
            Options with
            {
                Known = result.Components.ToDictionary(row => row.Id),
            }
        );

        result.Warns("row 2: '#N/A' under 'failure_cost'");
        result.Warns("under 'minimum_mm'");
        Assert.Equal(["minimum", "failure_cost"], result.Components[0].UnreadColumns);
        Assert.Equal(["failure_cost"], mended.Components[0].UnreadColumns);
    }

    [Theory]
    [InlineData("1")]
    [InlineData("true")]
    public void Dates_from_1904_are_honoured_however_that_is_spelled(string spelling)
    {
        var file = Rewritten(Survey(), xml =>
            Regex.Replace(xml, "<x:workbookPr[^>]*>", $"<x:workbookPr date1904=\"{spelling}\" />")
        );

        Assert.Equal(["P-7 2019-04-22 8.6"], StudyReader.Read(file, null, Options).Lines());
    }

    [Fact]
    public void A_strict_workbook_is_read()
    {
        var file = Rewritten(Survey(), xml =>
            xml.Replace(Usual, "http://purl.oclc.org/ooxml/spreadsheetml/main", StringComparison.Ordinal)
                .Replace(
                    "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
                    "http://purl.oclc.org/ooxml/officeDocument/relationships",
                    StringComparison.Ordinal
                )
        );

        Assert.Equal(["P-7 2015-04-21 8.6"], StudyReader.Read(file, null, Options).Lines());
    }

    [Fact]
    public void Formatted_empty_cells_count_for_nothing()
    {
        var file = Survey(sheet => sheet.Cell(1_048_576, 16_384).Style.Fill.BackgroundColor = XLColor.Yellow);

        Assert.Equal(["P-7 2015-04-21 8.6"], StudyReader.Read(file, null, Options).Lines());
    }

    [Fact]
    public void A_listing_may_hold_percentages_and_times_of_day()
    {
        var file = Workbook(book =>
        {
            var sheet = book.AddWorksheet("2015-04-21")
                .With(
                    ["Feature ID", "WT (mm)", "Depth (%)", "Clock"],
                    ["F1", 10, 0.7, new TimeSpan(6, 30, 0)],
                    ["F2", 10, 20]
                );
            sheet.Cell(2, 3).Style.NumberFormat.Format = "0%";
        });
        var result = StudyReader.Read(file, null, Options);

        Assert.Equal(["F1 2015-04-21 3", "F2 2015-04-21 8"], result.Lines());
        Assert.Equal(6.5, result.Readings[0].Flaw!.Clock);
    }

    private static SourceFile Survey(Action<IXLWorksheet>? change = null) =>
        Workbook(book =>
        {
            var sheet = book.AddWorksheet("Survey")
                .With(["CML", "Date", "Actual (mm)"], ["P-7", new DateTime(2015, 4, 21), 8.6]);
            change?.Invoke(sheet);
        });

    private static SourceFile Rewritten(SourceFile workbook, Func<string, string> change)
    {
        using var output = new MemoryStream();
        using (var source = new ZipArchive(workbook.Open()))
        using (var target = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var entry in source.Entries)
            {
                using var reader = new StreamReader(entry.Open());
                using var writer = new StreamWriter(target.CreateEntry(entry.FullName).Open());
                writer.Write(change(reader.ReadToEnd()));
            }
        }

        return new(workbook.Name, output.ToArray());
    }
}
