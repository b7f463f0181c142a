using RbiPlatform.Contracts.Plant;
using static RbiPlatform.Intake.Tests.Given;

namespace RbiPlatform.Intake.Tests;

/// <summary>Invented listings of in-line inspections.</summary>
public class ListingTests
{
    private const string Header =
        "Date,Feature no,Log distance [m],Event,Joint no,t [mm],Depth [%],Length [mm],Width [mm],O'clock,Location\n";

    private const string FirstRun =
        Header
        + """
            2015-06-01,,100.0,Girth weld,10,10,,,,,
            2015-06-01,1,102.5,Metal loss,,,20,45,30,6:00,EXT
            2015-06-01,2,102.5,Metal loss,,,<10,20,20,12:00,INT
            2015-06-01,3,104.0,Dent,,,3,200,100,5:00,EXT
            2015-06-01,,112.0,Girth weld,20,12,,,,,
            2015-06-01,4,113.0,Corrosion,,,50,60,40,3:30,EXT

            """;

    // The odometer has drifted by 4 m, the features are numbered afresh, one is new and one is not reported.
    private const string SecondRun = """
        2020-06-01,,104.0,Girth weld,10,10,,,,,
        2020-06-01,1,104.4,Metal loss,,,15,20,20,9:00,EXT
        2020-06-01,2,106.6,Metal loss,,,40,50,30,6:20,EXT
        2020-06-01,,116.0,Girth weld,20,12,,,,,
        2020-06-01,3,116.9,Corrosion,,,100,60,40,3:00,EXT
        """;

    private static readonly IntakeOptions OfLine = Options with { Location = "PL" };

    [Fact]
    public void Each_metal_loss_is_its_joints_wall_less_its_depth()
    {
        var result = Read(FirstRun, OfLine with { ToolTolerancePercent = 15 }, "component,minimum_mm\nPL,4");

        Assert.Equal(["PL/1 2015-06-01 8", "PL/2 2015-06-01 9", "PL/4 2015-06-01 6"], result.Lines());
        Assert.Equal(
            new Flaw(10, 2)
            {
                LengthMm = 45,
                WidthMm = 30,
                DistanceM = 102.5,
                Clock = 6,
            },
            result.Readings[0].Flaw
        );
        Assert.Equal(1.5 / 1.2816, result.Readings[0].SdMm!.Value, 0.001);
        Assert.Equal([10, 10, 12], result.Components.Select(feature => feature.NominalMm));
        Assert.All(result.Components, feature => Assert.Equal(4, feature.MinimumMm));
        result.Warns("row 5: 'Dent' is no metal loss");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Runs_are_matched_by_joint_and_position_and_the_rest_are_listed(bool inOneFile)
    {
        var stored = Read(FirstRun, OfLine).Components.ToDictionary(feature => feature.Id);
        var result = inOneFile
            ? Read(FirstRun + SecondRun, OfLine)
            : Read(Header + SecondRun, OfLine with { Known = stored });

        Assert.Equal(["PL/1@2020-06-01 2020-06-01 8.5", "PL/1 2020-06-01 6"], result.Lines().TakeLast(2));
        Assert.Equal("PL/4", Assert.Single(result.Concerns).Component);
        result.Warns("No earlier run matches 'PL/1@2020-06-01'");
        result.Warns("does not report 'PL/2'");
    }

    [Fact]
    public void Importing_the_runs_again_gives_the_same_readings()
    {
        var first = Read(FirstRun + SecondRun, OfLine);
        var again = Read(
            FirstRun + SecondRun,
            OfLine with
            {
                Known = first.Components.ToDictionary(feature => feature.Id),
            }
        );

        Assert.Equal(first.Readings, again.Readings);
    }

    [Theory]
    [InlineData("Location,WT [in],Event,Depth [in]\nF1,0.4,Metal loss,0.1", "F1 7.62")]
    [InlineData("Feature ID,Nominal WT (mm),Peak depth (% WT)\nF1,10,70", "F1 3")]
    [InlineData("Anomaly,Wall thickness (mm),Metal loss (%)\nA1,10,0.7\nA2,10,0.1", "A1 3|A2 9")]
    [InlineData("Feature ID,Nominal WT (mm),Remaining WT (mm),Depth (%)\nF1,10,2.9,70", "F1 2.9")]
    [InlineData(
        "Chainage (km),Type,WT (mm),Depth,Orientation (deg)\n1.2345,Pitting,10,35%,195",
        "PL/1234.50m/6:30 6.5"
    )]
    public void Vendors_spell_a_listing_in_many_ways(string file, string expected)
    {
        var lines = Read(file, OfLine with { SurveyDate = new(2020, 6, 1) }).Lines();

        Assert.Equal(expected, string.Join('|', lines).Replace(" 2020-06-01", "", StringComparison.Ordinal));
    }
}
