using System.Text;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.Intake.Operating;

namespace RbiPlatform.Intake.Tests.Operating;

public sealed class ProcessFileTests
{
    private static readonly OperatingWindow Window = new("TI-1", null, 100) { Unit = "°C" };

    /// <summary>Each has 90 °C from midnight and 110 °C from 18:00, in UTC, on the 13th of March.</summary>
    [Theory]
    [InlineData(
        "tag,time,value\nTI-1,2025-03-13T00:00:00Z,90\nTI-1,2025-03-13T12:00:00Z,90\nTI-1,2025-03-13T18:00:00Z,110"
    )]
    [InlineData(
        "Timestamp,Point,Value,UOM,Quality\n2025-03-13 20:00+02:00,ti-1,230,degF,192\n2025-03-13 14:00+02:00,ti-1,194,degF,Good\n2025-03-13 02:00+02:00,ti-1,194,degF,"
    )]
    [InlineData(
        "Historian export\n\nDatum;Zeit;TI-1 [°C];TI-2\n13.03.2025;00:00;90,0;\n13.03.2025;12:00;90,0;\n13.03.2025;18:00;110,0;"
    )]
    [InlineData(
        "Time (UTC)\tTI-1\tTI-1 quality\n\tReactor inlet\t\n\tK\t\n3/13/2025 12:00:00 AM\t363.15\tOK\n3/13/2025 12:00:00 PM\t363.15\tOK\n3/13/2025 6:00:00 PM\t383.15\tOK"
    )]
    [InlineData(
        "time,TI-2,time,TI-1\n2025-01-01,,13-Mar-25 01:00 CET,90\n2025-01-02,,13-Mar-25 13:00 CET,90\n,,13-Mar-25 19:00 CET,110"
    )]
    [InlineData(",TI-1\n45729.0,90\n45729.5,90\n45729.75,110")]
    [InlineData(
        """{"samples": [{"tag": "TI-1", "time": 1741824000, "value": 90}, {"tag": "TI-1", "time": 1741867200000, "value": 90}, {"tag": "TI-1", "time": 1741888800, "value": "110 C"}]}"""
    )]
    public void The_same_samples_in_any_layout_zone_and_unit_give_the_same_day(string text)
    {
        var file = Read(Given.Text(text));

        Assert.Equal(0, file.Log.Count(Severity.Error) + file.Log.Count(Severity.Fatal));
        var day = file.Tags.Single().Days.Single();
        Assert.Equal((new DateOnly(2025, 3, 13), 90, 110), (day.Day, day.Levels[0], day.Levels[^1]));
        Assert.Equal(10, day.Outside!.Single().MeanExcess, 1e-6);
        Assert.Equal(6 * 60, day.Outside!.Single().Minutes);
    }

    [Fact]
    public void A_workbook_keeps_its_times_of_day_and_every_sheet_is_read()
    {
        var file = Read(
            Given.Workbook(book =>
            {
                book.AddWorksheet("March")
                    .With(
                        ["time", "TI-1"],
                        [new DateTime(2025, 3, 13, 6, 0, 0), 120],
                        [new DateTime(2025, 3, 13, 7, 0, 0), 90]
                    );
                book.AddWorksheet("April").With(["time", "TI-1"], [new DateTime(2025, 4, 1, 6, 0, 0), 90]);
            })
        );

        Assert.Equal([60, null], file.Tags.Single().Days.Select(day => day.Outside?.Single().Minutes));
    }

    [Fact]
    public void A_local_time_follows_the_clocks_of_its_zone()
    {
        var file = Read(Given.Text("time,TI-1\n2025-01-10 00:30,90\n2025-05-10 01:30,90"), "Europe/Oslo");

        Assert.Equal(
            [(9, 23 * 60 + 30), (9, 23 * 60 + 30)],
            file.Tags.Single().Days.Select(day => (day.Day.Day, day.Spans[0]))
        );
    }

    [Theory]
    [InlineData("Bad", "")]
    [InlineData("I/O Timeout", "")]
    [InlineData("#N/A", "")]
    [InlineData("-9999", "")]
    [InlineData("NaN", "")]
    [InlineData("90", "Bad")]
    [InlineData("90", "24")]
    public void A_sample_without_a_usable_value_leaves_a_gap_and_is_named(string value, string quality)
    {
        var file = Read(
            Given.Text(
                $"tag,time,value,quality\nTI-1,2025-03-13 00:00,110,\nTI-1,2025-03-13 01:00,{value},{quality}\nTI-1,2025-03-13 02:00,110,"
            )
        );

        Assert.Equal([0, 60, 120, 180], file.Tags.Single().Days.Single().Spans);
        Assert.Contains(file.Log.Findings, finding =>
            finding.Cause.StartsWith("1 of 3 samples have no usable value", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData(">100", true)]
    [InlineData("<100", false)]
    [InlineData("< 150", true)]
    [InlineData("100", false)]
    [InlineData("ND", false)]
    public void A_bound_is_outside_wherever_the_true_value_could_be(string value, bool isOutside) =>
        Assert.Equal(
            isOutside,
            Read(Given.Text($"tag,date,result\nTI-1,2025-03-13,{value}")).Tags.Single().Days.Single().Outside
                is not null
        );

    [Fact]
    public void A_shutdown_is_no_value_and_an_uncertain_sample_counts()
    {
        var days = Read(
            Given.Text("tag,date,value,status\nTI-1,2025-03-13,150,Shutdown\nTI-1,2025-03-14,150,Questionable")
        )
            .Tags.Single()
            .Days;

        Assert.Equal([(0, true), (1, false)], days.Select(day => (day.Samples, day.HasShutdown == true)));
    }

    [Theory]
    [InlineData("tag,time,value\nTI-1,2025-03-13,90\nTI-1,soon,90", "row 3: 'soon' is not a date")]
    [InlineData("tag,time,value\nTI-1,2031-03-13,90", "lies in the future")]
    [InlineData("tag,time,value\nTI-1,2025-03-13 25:00,90", "no such time of day")]
    [InlineData("tag,time,value\n,2025-03-13,90", "tag")]
    [InlineData("tag,time,value\nTI-1,03/04/2025 10:00,90", "--date-order")]
    [InlineData("tag,time,value,unit\nTI-1,2025-03-13,9,barg", "cannot be converted")]
    [InlineData("component,thickness\nA,9", "No row names the columns")]
    public void What_cannot_be_read_is_an_error_that_says_why(string text, string cause) =>
        Assert.Contains(Read(Given.Text(text)).Log.Findings, finding =>
            finding.Severity >= Severity.Error && $"{finding}".Contains(cause, StringComparison.Ordinal)
        );

    [Fact]
    public void A_buffer_that_is_far_too_small_gives_the_same_days_from_ordered_samples()
    {
        List<string> Summaries(int mostHeld)
        {
            var buffer = new SampleBuffer(_ => new TagTerms(null, [Window]), "file", mostHeld);
            var random = new Random(1);
            foreach (var minute in Enumerable.Range(0, 20_000))
            {
                buffer.Add(
                    buffer.Of($"T{minute % 2}"),
                    new DateTime(2025, 1, 1).AddMinutes(minute),
                    SampleKind.Measured,
                    random.Next(80, 105)
                );
            }

            return
            [
                .. buffer
                    .Finish()
                    .SelectMany(tag => tag.Days)
                    .Select(day => System.Text.Json.JsonSerializer.Serialize(day)),
            ];
        }

        Assert.Equal(Summaries(1_000_000), Summaries(4_000));
    }

    [Theory]
    [InlineData("tag,time,value\nTI-1,2025-03-13,>20", "no usable value, such as '>20'")]
    [InlineData("tag,time,value,Questionable\nTI-1,2025-03-13,20,True", "'Questionable' are not used")]
    [InlineData("tag,time,value\nTI-1,0001-01-01T00:00:00Z,20", "too long ago")]
    public void What_cannot_show_that_a_tag_was_calm_is_named(string text, string finding) =>
        Assert.Contains(Read(Given.Text(text)).Log.Findings, one =>
            one.Cause.Contains(finding, StringComparison.Ordinal)
        );

    [Fact]
    public void The_extremes_beside_an_average_count()
    {
        var file = Read(Given.Text("Tag,Time,Average,Minimum,Maximum\nTI-1,2025-03-13,90,80,130"));

        Assert.Equal(30, file.Tags.Single().Days.Single().Outside!.Single().MeanExcess);
    }

    [Fact]
    public void Long_text_is_read_from_where_it_lies()
    {
        var rows = Enumerable
            .Range(0, 300_000)
            .Select(minute => $"TI-1,{new DateTime(2024, 1, 1).AddMinutes(minute):s}Z,90.5");
        var bytes = Encoding.UTF8.GetBytes(string.Join('\n', rows.Prepend("tag,time,value")));
        var source = SourceFile.Streamed("long.csv", bytes.Length, () => new MemoryStream(bytes))!;

        Assert.InRange(source.Content.Count, 1, 1 << 16);
        Assert.Equal((300_000, 209), (Read(source).Samples, Read(source).Tags.Single().Days.Count));
    }

    private static ProcessFile Read(SourceFile file, string zone = "UTC") =>
        new(file, new TableOptions { TimeZone = zone }, _ => new TagTerms(null, [Window]), new DateOnly(2025, 6, 1));
}
