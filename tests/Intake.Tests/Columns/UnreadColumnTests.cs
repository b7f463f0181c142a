using RbiPlatform.Contracts;
using static RbiPlatform.Intake.Tests.Given;

namespace RbiPlatform.Intake.Tests.Columns;

public sealed class UnreadColumnTests
{
    private static readonly IntakeOptions InMm = Options with
    {
        Unit = LengthUnit.Mm,
        SurveyDate = new DateOnly(2024, 6, 1),
    };

    [Theory]
    [InlineData("CML,Wall thickness,Min. measured\nA,9.53,4.1\nB,9.53,8.8", "A 4.1|B 8.8")]
    [InlineData("CML,Lowest reading,Actual\nA,4.1,6\nB,8.8,8.8", "A 4.1|B 8.8")]
    [InlineData("CML,Date,Actual,2015,2020\nA,2024-06-01,4,8.2,8", "A 4|A 2015-01-01 8.2|A 2020-01-01 8")]
    [InlineData("Location,WT,Feature,Depth (%),Peak Depth (%)\nF1,10,metal loss,20,65", "F1 3.5")]
    [InlineData("Location,WT,Feature,Max depth (mm),Depth (%)\nF1,10,metal loss,2,65", "F1 3.5")]
    [InlineData("Location,feature_type,wt_mm,depth_pct_wt\nF1,Metal loss,8,70", "F1 2.4")]
    [InlineData("Location,Feature,WT,% WT peak depth\nF1,Metal loss,8,70", "F1 2.4")]
    [InlineData("CML,Actual,Status Indicator\nA,8,Active\nA,9,Inactive", "A 8")]
    [InlineData("CML,Actual,Reading void flag\nA,8,N\nA,9,Y", "A 8")]
    [InlineData("Nozzle Number,Location,Actual\nN1,Top,3.3\nN2,Top,7.9", "N1 3.3|N2 7.9")]
    [InlineData("Equipment,Course No.,Actual\nT-1,1,9\nT-1,2,6", "T-1/1 9|T-1/2 6")]
    [InlineData("CML,Actual,Corrosion rate,Elevation (m),Probe MHz,Report no\nA,8,0.1,2.5,5,3", "A 8")]
    [InlineData("CML,Nominal,Actual,Wall loss (mm)\nA,10,8,2", "A 8")]
    [InlineData("CML,Thickness,Loss (%)\nA,8,20\nB,6,40", "A 8|B 6")]
    [InlineData("CML,Actual,Rate basis\nA,8,Estimated", "A 8")]
    [InlineData("CML,Date,Actual,Year inspected\nA,2024-06-01,8,2024", "A 8")]
    [InlineData("Location,WT,Feature,Depth (%)\nF1,10,metal loss,0.35\nF2,10,metal loss,60%", "F1 6.5|F2 4")]
    [InlineData("CML,Thickness,LTCR\nA,8,0.1", "A 8")]
    [InlineData("CML,Thickness (mm),\n,Nominal,Actual\nA,9.5,4.1", "A 4.1")]
    [InlineData("Log distance [m],Reference t [mm],d (peak) [%]\n102.5,10,45", "pipeline/102.50m 5.5")]
    [InlineData("log dist. [m],t [mm],depth [%],rem. t [mm]\n102.5,10,45,5.5", "pipeline/102.50m 5.5")]
    [InlineData("Log distance (m),Local WT (mm),Peak Depth (%wt)\n102.5,10,45", "pipeline/102.50m 5.5")]
    [InlineData("Log distance (m),WT (mm),Depth (%),Remaining wall (mm)\n102.5,10,20,8", "pipeline/102.50m 8")]
    public void A_column_whose_meaning_is_plain_is_used_or_left(string file, string expected) =>
        Assert.Equal(
            expected,
            string.Join('|', Read(file, InMm).Lines()).Replace(" 2024-06-01", "", StringComparison.Ordinal)
        );

    [Fact]
    public void Depths_are_shares_of_the_wall_up_to_a_whole_one_and_a_share_among_per_cents_is_refused()
    {
        const string Listing = "Location,WT,Feature,Depth (%)\nF1,10,metal loss,0.35\nF2,10,metal loss,";

        var shares = Read(Listing + "1", InMm);

        Assert.Equal("F1 2024-06-01 6.5", shares.Lines()[0]);
        Assert.Equal("F2", Assert.Single(shares.Concerns).Component);
        Assert.Contains("may be a share", Read(Listing + "60", InMm).OnlyError().Cause, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("CML,Actual,Scan min\nA,8,3.1", "Scan min", "a thinner reading")]
    [InlineData("CML,Actual (mm),Befund (in)\nA,8,0.12", "Befund (in)", "a thinner reading")]
    [InlineData("CML,Wall thickness,Average measured\nA,9.53,6", "Average measured", "a thinner reading")]
    [InlineData("CML,Actual,Min. measured\nA,8,7\nB,6,7.5", "Min. measured", "a thinner reading")]
    [InlineData("CML,Actual,Recheck reading\nA,8,8\nB,,3", "Recheck reading", "only reading")]
    [InlineData("CML,Actual,Deepest pit found\nA,8,3", "Deepest pit found", "a loss")]
    [InlineData("CML,WT,Tiefe\nA,8,70\nB,8,10", "Tiefe", "a loss")]
    [InlineData("Location,WT,Feature,Depth (%),Spitze\nF1,10,metal loss,20,65", "Spitze", "a loss")]
    [InlineData("CML,Actual,Line condition code\nA,8,Inactive", "Line condition code", "void")]
    [InlineData("CML,Actual,Use in calculation\nA,8,N", "Use in calculation", "void")]
    [InlineData("CML,WT,Loss (%)\nA,10,70", "Loss (%)", "a loss")]
    [InlineData("CML,WT,Wall loss (mm)\nA,10,7\nB,12,1", "Wall loss (mm)", "a loss")]
    [InlineData("CML,Thickness,Min Thk\nA,9.5,4.1\nB,9.5,8", "Min Thk", "the least reading")]
    [InlineData("CML,Actual,Retest (mm)\nA,9.5,<2", "Retest (mm)", "a thinner reading")]
    [InlineData("CML,Actual,Pit gauge (in)\nA,9.5,3/16", "Pit gauge (in)", "a loss")]
    [InlineData("CML,Nominal,Actual,Loss %\nA,10,9.8,2\nB,10,9.5,39", "Loss %", "a loss")]
    [InlineData("CML,Actual,Spot\nA,9.5,6.1 mm", "Spot", "a thinner reading")]
    [InlineData("CML,Actual,Range\nA,9.5,6.1-9.5", "Range", "a thinner reading")]
    [InlineData("CML,Actual,Reading type\nA,9.5,Projected", "Reading type", "not measured")]
    [InlineData("CML,Date,Actual,Date of test\nA,2024-06-01,9.5,2021-03-01", "Date of test", "the day")]
    [InlineData("CML,Date,Actual,Year inspected\nA,2024-06-01,9.5,2021", "Year inspected", "the day")]
    [InlineData("CML,Actual,QC\nA,9.5,Rejected", "QC", "void")]
    [InlineData(
        "CML,Date,Actual,Inspection performed\nA,2024-06-01,9.5,2021-03-01",
        "Inspection performed",
        "the day of the reading"
    )]
    [InlineData("CML,Actual,Description\n1,5,Inlet\n1,9,Outlet", "Description", "another place")]
    [InlineData("CML,Actual,Extra\nA,8,leaking", "Extra", "a leak")]
    [InlineData("CML,Actual,Stutzen\nTop,3.3,N1\nTop,7.9,N2", "Stutzen", "another place")]
    public void A_column_that_could_be_the_evidence_refuses_the_file_until_it_is_explained(
        string file,
        string header,
        string could
    )
    {
        var result = Read(file, InMm);
        var answered = InMm with
        {
            Mapping = new ColumnMapping(new Dictionary<string, string> { [header] = ColumnMapping.NotReading }),
        };

        var error = result.OnlyError();
        Assert.Equal(Severity.Fatal, error.Severity);
        Assert.Contains($"'{header}'", error.Cause, StringComparison.Ordinal);
        Assert.Contains(could, error.Cause, StringComparison.Ordinal);
        Assert.Equal(header, Assert.Single(result.Mapping[0].Columns, column => column.Doubt is not null).Header);
        Assert.NotEmpty(Read(file, answered).Lines());
    }

    [Fact]
    public void The_evidence_counts_however_far_down_it_stands()
    {
        var rows = Enumerable.Range(1, 300).Select(row => $"W{row},8.5,{(row == 290 ? 3 : 8.5)}");

        Assert.Contains(
            "row 291",
            Read(string.Join('\n', rows.Prepend("CML,Actual,Other")), InMm).OnlyError().Cause,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void One_id_on_two_tanks_is_not_one_wall() =>
        Assert.Contains(
            "'T1' under 'Tank'",
            Read("Tank,CML,Date,Actual\nT1,1,2020-06-01,5\nT2,1,2024-06-01,9.3", InMm).OnlyError().Cause,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_second_column_of_remarks_raises_its_finding() =>
        Assert.Equal(
            "crack",
            Assert.Single(Read("CML,Actual,Comment,Remarks\nA,8,ok,crack 150 mm", InMm).Concerns).Kind
        );

    [Fact]
    public void A_table_with_named_columns_is_no_scan() =>
        Assert.Contains(
            "--mapping",
            Read("Course,Before,Now,Needed\n1,9.5,9.3,8.1\n2,9.5,9.4,6.4\n3,6.4,6.3,4.4", InMm).OnlyError().Remedy,
            StringComparison.Ordinal
        );

    [Fact]
    public void Two_leaks_of_one_day_are_two_findings() =>
        Assert.Equal(2, Read("CML,Actual,Note\nA,leak,flange\nA,leak,elbow\nA,leak,elbow", InMm).Concerns.Count);
}
