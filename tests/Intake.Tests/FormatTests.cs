using System.IO.Compression;
using System.Text;
using RbiPlatform.Contracts;
using static RbiPlatform.Intake.Tests.Given;

namespace RbiPlatform.Intake.Tests;

public class FormatTests
{
    private const string Header = "component,date,thickness_mm,note\n";

    static FormatTests() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    [Theory]
    [InlineData("utf-8", true, "Süd", null)]
    [InlineData("utf-16", true, "管-1", null)]
    [InlineData("utf-16", false, "Süd", null)]
    [InlineData("utf-16BE", false, "Süd", null)]
    [InlineData("utf-32", true, "Süd", null)]
    [InlineData("windows-1252", false, "Süd–1", null)]
    [InlineData("windows-1251", false, "Юг", "windows-1251")]
    [InlineData("shift_jis", false, "配管", "932")]
    public void Text_is_read_in_any_usual_encoding(string name, bool marked, string id, string? option)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] content =
        [
            .. marked ? encoding.GetPreamble() : [],
            .. encoding.GetBytes($"{Header}{id},2009-06-03,8.6"),
        ];

        Assert.Equal(
            [$"{id} 2009-06-03 8.6"],
            StudyReader.Read(new("a", content), null, Options with { Encoding = option }).Lines()
        );
    }

    [Fact]
    public void Inch_marks_and_notes_of_several_lines_stay_in_their_cells()
    {
        var result = Read($"{Header}6\"-P-7,2009-06-03,8.6,near 2\" drain\n'=P,2009-06-03,8.5,\"pitted,\nsee photo\"");

        Assert.Equal(["6\"-P-7 2009-06-03 8.6", "=P 2009-06-03 8.5"], result.Lines());
        Assert.Equal("pitted,\nsee photo", result.Readings[1].Note);
    }

    [Theory]
    [InlineData("")]
    [InlineData("6\"")]
    public void An_open_quote_cannot_swallow_the_rows_below(string end)
    {
        var error = Read($"{Header}P-7,2009-06-03,8.6,\"pitted\nP-8,2009-06-03,2.1,{end}").OnlyError();

        Assert.Equal((2, Severity.Fatal), (error.Row, error.Severity));
    }

    [Fact]
    public void A_workbook_gives_the_readings_of_every_visible_sheet_and_its_own_register()
    {
        var file = Workbook(book =>
        {
            book.AddWorksheet("Cover").With(["Unit 4"]);
            book.AddWorksheet("2009")
                .With(
                    ["CML", "Date", "Actual (mm)"],
                    ["P-7", new DateTime(2009, 6, 3), 8.636],
                    [null, "03/06/2009", "8,6"]
                )
                .Range("A2:A3")
                .Merge();
            book.AddWorksheet("Later").With(["CML", new DateTime(2015, 4, 21), "13/05/2016"], [101, "0.33 in", "N/A"]);
            book.AddWorksheet("Draft")
                .With(["CML", "Date", "Actual (mm)"], ["P-7", new DateTime(2009, 6, 3), 5])
                .Hide();
            book.AddWorksheet("Register").With(["CML", "t-min (mm)"], ["P-7", 5.08]);
        });

        var result = StudyReader.Read(file, null, Options);

        Assert.Equal(["P-7 2009-06-03 8.636", "P-7 2009-06-03 8.6", "101 2015-04-21 8.382"], result.Lines());
        Assert.Equal(5.08, result.Components[0].MinimumMm);
        Assert.Contains(result.Warnings, warning => warning.Cause.Contains("'Draft' is hidden"));
        Assert.Equal(["P-7 2009-06-03 5"], StudyReader.Read(file, null, Options with { Sheet = "draft" }).Lines());
    }

    [Fact]
    public void An_xls_workbook_is_read() =>
        Assert.Equal(
            ["P-7 2009-06-03 8.636", "P-7 2015-04-21 8.382"],
            StudyReader
                .Read(SourceFile.Load(Path.Combine(AppContext.BaseDirectory, "Fixtures", "survey.xls")), null, Options)
                .Lines()
        );

    [Theory]
    [InlineData("", "empty")]
    [InlineData("<html><table>", "not CSV")]
    [InlineData("PK\u0003\u0004 cut short", "damaged")]
    [InlineData("[{\"component\": \"P-7\",\n\"date\"]", "line 2")]
    [InlineData("[{\"a\":[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]}]", "nested deeper")]
    public void What_is_not_a_table_is_refused_with_the_cause(string content, string cause) =>
        Assert.Contains(cause, Read(content).OnlyError().Cause);

    [Fact]
    public void A_workbook_that_unpacks_beyond_the_limit_is_refused_unopened()
    {
        using var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true))
        using (var entry = archive.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open())
        {
            var block = new byte[1 << 20];
            for (var written = 0L; written <= IntakeLimits.UnpackedWorkbookBytes; written += block.Length)
            {
                entry.Write(block);
            }
        }

        AssertTooLarge(new("a.xlsx", stream.ToArray()), "when unpacked");
    }

    [Fact]
    public void Too_many_rows_or_columns_are_refused()
    {
        AssertTooLarge(
            Text(Header + "P-7,2009-06-03,8.6" + new string('\n', IntakeLimits.Rows) + "P-7"),
            "2,000,000 rows"
        );
        AssertTooLarge(Text(Header + new string(',', IntakeLimits.Columns)), "4,096 columns");
        Assert.Contains("longer than", Read(Header + new string('x', 3 * IntakeLimits.RowBytes)).OnlyError().Cause);
    }

    [Fact]
    public void A_flood_of_errors_is_counted_but_not_kept()
    {
        var result = Read(Header + string.Concat(Enumerable.Repeat("P-7,never,8.6\n", 5_000)));

        Assert.Equal((5_000, FindingLog.KeptPerSeverity), (result.Counts.Errors, result.Findings.Count));
        Assert.EndsWith(
            "There are 4,980 more errors.",
            Assert.Throws<RefusedException>(() => result.ThrowIfRefused()).Message
        );
    }

    private static void AssertTooLarge(SourceFile file, string limit)
    {
        var refusal = Assert.Throws<RefusedException>(() => StudyReader.Read(file, null, Options));

        Assert.Equal(RefusalKind.TooLarge, refusal.Kind);
        Assert.Contains(limit, refusal.Message);
    }
}
