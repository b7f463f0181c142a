using ClosedXML.Excel;
using static RbiPlatform.Intake.Tests.Given;

namespace RbiPlatform.Intake.Tests;

/// <summary>A workbook is read as Excel shows it.</summary>
public sealed class ShownWorkbookTests
{
    private static readonly object[] Header = ["CML", "Date", "Thickness (mm)"];

    [Theory]
    [InlineData("0.0%_)", 0.35)]
    [InlineData("0%;[Red]-0%;\"-\"", 0.35)]
    [InlineData("0 %\" wt\"", 0.35)]
    [InlineData("0\"%\"", 35)]
    [InlineData("0_%", 35)]
    public void A_per_cent_sign_counts_wherever_it_stands_unquoted(string format, double stored) =>
        Assert.Equal(
            ["F1 2020-06-01 6.5", "F2 2020-06-01 2"],
            Lines(sheet =>
            {
                sheet.With(
                    ["Feature ID", "Date", "WT (mm)", "Depth (%)"],
                    ["F1", "2020-06-01", 10, stored],
                    ["F2", "2020-06-01", 10, 80]
                );
                sheet.Cell("D2").Style.NumberFormat.Format = format;
            })
        );

    [Theory]
    [InlineData("0.00", 1.1, "1.10")]
    [InlineData("000", 1, "001")]
    [InlineData("\"CML-\"00", 7, "CML-07")]
    [InlineData("0.0", 1.24, "1.24")]
    public void An_id_is_what_its_format_shows_unless_that_rounds(string format, double stored, string id) =>
        Assert.Equal(
            [$"{id} 2020-06-01 4"],
            Lines(sheet => sheet.With(Header, [stored, "2020-06-01", 4]).Cell("A2").Style.NumberFormat.Format = format)
        );

    [Theory]
    [InlineData("A")]
    [InlineData(12)]
    public void A_merged_id_covers_the_old_value_below_it(object id) =>
        Assert.Equal(
            [$"{id} 2015-06-01 8", $"{id} 2020-06-01 4"],
            Lines(sheet =>
            {
                sheet.With(Header, [id, "2015-06-01", 8], ["B", "2020-06-01", 4]);
                sheet.MergedRanges.Add(sheet.Range("A2:A3"));
            })
        );

    [Fact]
    public void A_bare_count_of_days_follows_the_workbooks_calendar() =>
        Assert.Equal(
            ["A 2020-04-20 8"],
            Lines(sheet => sheet.With(Header, ["A", 42479, 8]).Workbook.Use1904DateSystem = true)
        );

    [Fact]
    public void A_unit_in_the_format_goes_before_the_headers() =>
        Assert.Equal(
            ["A 2020-06-01 4.1"],
            Lines(sheet =>
                sheet
                    .With(["CML", "Date", "Thickness (in)"], ["A", "2020-06-01", 4.1])
                    .Cell("C2")
                    .Style.NumberFormat.Format = "0.0\" mm\""
            )
        );

    [Fact]
    public void A_wrapped_header_is_one_line() =>
        Assert.Equal(
            ["A 2020-06-01 8"],
            Lines(sheet =>
                sheet.With(["CML", "Date", "Thickness\n(mm)", "Probe\ntype"], ["A", "2020-06-01", 8, "D790"])
            )
        );

    private static string[] Lines(Action<IXLWorksheet> fill) =>
        StudyReader.Read(Workbook(book => fill(book.AddWorksheet())), null, Options).Lines();
}
