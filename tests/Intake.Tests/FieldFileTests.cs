using RbiPlatform.Contracts.Plant;
using static RbiPlatform.Intake.Tests.Given;

namespace RbiPlatform.Intake.Tests;

/// <summary>Invented files, laid out like those from the field.</summary>
public class FieldFileTests
{
    private static readonly IntakeOptions InMm = Options with { Unit = LengthUnit.Mm };

    [Theory]
    [InlineData("CML,Component,Date,Actual\n1,Elbow,2020-06-01,6\n2,90° LR elbow,2020-06-01,7", "1 6|2 7")]
    [InlineData(
        "CML,Component,Date,Actual\n1,V-1,2020-06-01,6\n2,V-1,2020-06-01,7\n1,V-2,2020-06-01,8",
        "1/V-1 6|2/V-1 7|1/V-2 8"
    )]
    [InlineData("Component,CML,Date,Actual\nPipe-7,1,2020-06-01,6\nPipe-8,1,2020-06-01,7", "Pipe-7 6|Pipe-8 7")]
    [InlineData(
        "Export\nCML,Component,Date,Actual\n1,Elbow,2020-06-01,6\n1,ELBOW.,2020-06-01,7\n2,Elbow,2020-06-01,8",
        "1 6|1 7|2 8"
    )]
    [InlineData("CML,TML,Date,Actual\nA,1,2020-06-01,7\nA,2,2020-06-01,6\nB,1,2020-06-01,8", "A 6|B 8")]
    [InlineData("CML,TML,Date,Actual,t-min\nA,1,2020-06-01,7,3\nA,2,2020-06-01,6,4", "A/1 7|A/2 6")]
    [InlineData("CML,Date,Reading,Thickness\nA,2020-06-01,1,8.1\nA,2020-06-01,2,7.9", "A 8.1|A 7.9")]
    [InlineData("N,CML,Date,A,B\n1,P,2020-06-01,8,7\n2,Q,2020-06-01,8,6\n3,R,2020-06-01,9,8", "P 7|Q 6|R 8")]
    [InlineData("CML,Date,Top,Weld root,Bottom\nA,2020-06-01,8,3.1,7.9", "A 3.1")]
    [InlineData("CML,Date,Height,Top,Bottom\nA,2020-06-01,3,8,7.9", "A 7.9")]
    [InlineData("CML,Date,Actual\nThe tag,When it was read,The thinnest wall\nA,2020-06-01,8", "A 8")]
    [InlineData("CML,Date,Actual\nA,2020-06-01,8.1 / 7.9; 8.0", "A 8.1|A 7.9|A 8")]
    [InlineData("CML;Date;Actual\nA;2020-06-01;8,1 7,9", "A 8.1|A 7.9")]
    [InlineData("CML,Date,Actual (in)\nA,2020-06-01,3/8", "A 9.525")]
    [InlineData("CML,Date,Top,Left,Bottom\nA,2020-06-01,OBST,---.--,8\nB,2020-06-01,LOS,no echo,7", "A 8|B 7")]
    [InlineData(
        "CML,Date,Actual,Status\nA,2020-06-01,2,Void\nA,2020-06-01,8,Active\nB,2020-06-01,3,Rejected",
        "A 8|B 3"
    )]
    [InlineData("CML,Date,Actual,Active\nA,2020-06-01,9,N\nA,2020-06-01,8,Y", "A 8")]
    [InlineData("CML,Date,Actual,Pit depth (mm)\nA,2020-06-01,8,2.5\nB,2020-06-01,8,", "A 5.5|B 8")]
    [InlineData("CML,Date,Thickness,Nominal,Wall loss (%)\nA,2020-06-01,8,10,20\nB,2020-06-01,7,10,30", "A 8|B 7")]
    [InlineData("CML,Date,WT,Wall loss (%)\nA,2020-06-01,10,20\nB,2020-06-01,10,70", "A 8|B 3")]
    [InlineData("Timestamp (UTC),Sensor ID,Thickness,Battery\n2020-06-01T03:00:00.000Z,S1,8.2,3.6", "S1 8.2")]
    [InlineData("Time,Device,Thickness\n1590980400000,S1,8.2", "S1 8.2")]
    [InlineData("Timestamp,S1 (mm),S2 (mm),Battery\n2020-06-01 03:00 CEST,8.2,7.5,3.6", "S1 8.2|S2 7.5")]
    public void Each_layout_gives_the_walls_that_an_inspector_would_read_from_it(string file, string expected) =>
        Assert.Equal(
            expected,
            string.Join('|', Read(file, InMm).Lines()).Replace(" 2020-06-01", "", StringComparison.Ordinal)
        );

    [Theory]
    [InlineData("Previous thickness", "9")]
    [InlineData("Corrosion rate", "0.5")]
    [InlineData("Finding", "leaking")]
    [InlineData("Alarm", "high")]
    public void A_column_that_could_bear_on_the_wall_is_named_if_it_is_not_used(string header, string value) =>
        Read($"CML,Date,Actual,{header}\nA,2020-06-01,8,{value}", InMm).Warns($"'{header}'");

    [Fact]
    public void A_lone_counter_is_not_taken_for_the_wall() =>
        Assert.Contains(
            "counts 1, 2, 3",
            Read("CML,Date,Reading,Result\nA,2020-06-01,1,8\nA,2020-06-01,2,8\nA,2020-06-01,3,8", InMm)
                .OnlyError()
                .Cause
        );

    [Fact]
    public void A_grids_row_numbers_are_no_readings()
    {
        var options = InMm with
        {
            Location = "RW",
            SurveyDate = new(2020, 6, 1),
            Positions = PositionHandling.Thinnest,
        };
        var result = Read("1,5.2,5.3\n2,5.1,5.4\n3,5.4,5.5", options);

        Assert.Equal(["RW 2020-06-01 5.1"], result.Lines());
        result.Warns("'column 1'");
    }

    [Fact]
    public void The_register_decides_which_of_two_columns_names_the_wall()
    {
        const string Readings = "CML,TML,Date,Actual\nA,1,2020-06-01,7";

        Assert.Equal(["A/1 2020-06-01 7"], Read(Readings, InMm, "CML,TML,t-min\nA,1,3\nA,2,4").Lines());
        Assert.Equal(["A 2020-06-01 7"], Read(Readings, InMm, "CML,t-min\nA,3").Lines());
    }

    [Fact]
    public void An_earlier_reading_in_the_row_counts_once()
    {
        var result = Read(
            "CML,Prev date,Prev thk,Date,Actual\nA,2015-06-01,8.5,2020-06-01,8\nA,2010-06-01,9,2015-06-01,8.52\nA,2010-06-01,9,2015-06-01,8.6",
            InMm
        );

        Assert.Equal(
            ["A 2010-06-01 9", "A 2015-06-01 8.52", "A 2015-06-01 8.6", "A 2020-06-01 8"],
            result.Lines().Order()
        );
    }

    [Fact]
    public void A_year_is_its_first_day_unless_the_wall_went_in_later()
    {
        var result = Read("CML,Installed,Thickness (mm),\n,,2015,2020\nA,2015-04-21,9,8");

        Assert.Equal(["A 2015-04-21 9", "A 2020-01-01 8"], result.Lines());
        result.Warns("year");
    }

    [Fact]
    public void Every_position_is_kept_with_the_thinnest()
    {
        var reading = Assert.Single(Read("CML,Date,Top,Bottom\nA,2020-06-01,8,7.4", InMm).Readings);

        Assert.Equal(new Dictionary<string, double> { ["Top"] = 8, ["Bottom"] = 7.4 }, reading.Positions);
    }

    [Theory]
    [InlineData("0,", true)]
    [InlineData("Holed,", true)]
    [InlineData("through-wall,", true)]
    [InlineData(",Pinhole leak at 6 o'clock", true)]
    [InlineData(",No leaks seen", false)]
    [InlineData("no access,Leak test due", false)]
    public void A_latest_entry_that_may_be_a_hole_is_named(string cells, bool isHole)
    {
        var result = Read($"CML,Date,Actual,Remarks\nA,2015-06-01,9,\nA,2020-06-01,{cells}", InMm).ThrowIfRefused();

        Assert.Equal(isHole, result.Concerns.Count == 1);
        Assert.Equal(
            isHole,
            result.Warnings.Any(warning => warning.Row == 3 && warning.Cause.Contains("may be a hole"))
        );
    }

    [Fact]
    public void A_zero_is_no_hole_where_the_user_says_so() =>
        Assert.Empty(Read("CML,Date,Actual\nA,2020-06-01,0", InMm with { ZeroIsUnread = true }).Concerns);

    [Theory]
    [InlineData("Metal temp (°F)", "572", 300.0)]
    [InlineData("Temperature", "300 °C", 300.0)]
    [InlineData("Temp", "300", 300.0)]
    [InlineData("Surface temperature", "ambient", null)]
    [InlineData("Design temperature (C)", "300", null)]
    public void The_metals_temperature_is_kept(string header, string cell, double? celsius) =>
        Assert.Equal(
            celsius,
            Assert.Single(Read($"CML,Date,Actual,{header}\nA,2020-06-01,8,{cell}", InMm).Readings).TemperatureC
        );

    [Theory]
    [InlineData("0.3,2.2,4.1", true)]
    [InlineData("0.3,7.6,7.7", false)]
    [InlineData("0.29,0.3,0.31", false)]
    public void A_very_thin_value_gets_in_if_its_history_leads_there(string newestFirst, bool isAccepted)
    {
        var result = Read($"CML,Nominal,2025-01-01,2020-01-01,2015-01-01\nA,7.8,{newestFirst}", InMm);

        Assert.Equal(isAccepted, !result.IsRefused());
        Assert.Equal(isAccepted, result.Concerns.Count == 0);
    }

    [Fact]
    public void Other_vendors_words_and_units_are_understood()
    {
        var details = Assert.Single(
            Read(
                    "CML,Date,Actual\nA,2020-06-01,8",
                    InMm,
                    "CML,Design min,Renewal thickness,Design pressure (kg/cm²g),Estimated corrosion rate (mpy)\nA,3,4,10,0"
                )
                .ThrowIfRefused()
                .Components
        );

        Assert.Equal((4, 0.980665, 0), (details.MinimumMm, details.PressureMpa, details.RateEstimateMmPerYear));
    }

    [Theory]
    [InlineData("NPS", "6\"", "40", 7.11)]
    [InlineData("Size", "1-1/2", "Sch. 80", 5.08)]
    [InlineData("Pipe size", "¾", "XXH", 7.82)]
    [InlineData("DN", "50", "10S", 2.77)]
    [InlineData("Line size", "DN150", "40/STD", 7.11)]
    [InlineData("NPS", "6", "monthly", null)]
    public void A_size_and_a_schedule_give_the_wall(string header, string size, string schedule, double? wallMm)
    {
        var result = Read("CML,Date,Actual\nA,2020-06-01,5", InMm, $"CML,{header},Sch\nA,{size},{schedule}");

        Assert.Equal(wallMm, PipeColumns.Complete(result.Components[0]).NominalMm);
        Assert.Equal(wallMm is null, result.Warnings.Any());
    }

    /// <summary>The ids are those that release 0.1.0 gave to the same files.</summary>
    [Theory]
    [InlineData("CML,Date,Top,Bottom,Temperature (C)\nA,2020-06-01,8,7.4,300", "06bb5e081065509acc0c")]
    [InlineData(
        "CML,Previous date,Previous thickness,Date,Actual\nA,2015-06-01,9,2020-06-01,7.4",
        "06bb5e081065509acc0c"
    )]
    public void A_reading_keeps_the_id_that_the_first_release_gave_it(string file, string id) =>
        Assert.Equal(id, Read(file, InMm).Readings[0].Id);
}
