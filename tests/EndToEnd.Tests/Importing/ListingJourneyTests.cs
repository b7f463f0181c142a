using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.EndToEnd.Tests.Harness;
using static Microsoft.Playwright.Assertions;

namespace RbiPlatform.EndToEnd.Tests.Importing;

public sealed class ListingJourneyTests
{
    private const string Header = "Date,Line,Joint,Distance from weld (m),Clock,WT (mm),Feature,Depth (%),Spitze";

    [Fact]
    public async Task An_engineer_explains_a_column_once_and_mends_a_doubtful_match()
    {
        await using var platform = await TestPlatform.StartAsync();
        await using var visit = await Visit.StartAsync(platform, "/imports");
        var first =
            $"{Header}\n2020-06-01,L,10,2.50,6:00,10,metal loss,20,60\n2020-06-01,L,10,2.70,6:00,10,metal loss,50,61";
        var second =
            $"{Header}\n2025-06-01,L,10,2.59,6:00,10,metal loss,55,62\n2025-06-01,L,20,1.00,3:00,10,metal loss,30,63";

        await visit.ChooseAsync("Readings", platform.Folder.Write("first.csv", first));
        await visit.PressAsync("Preview");
        await visit.SeesAsync("The column 'Spitze' is not understood");
        await visit.CaptureAsync("import-doubt");
        await visit.Page.GetByLabel("Meaning of Spitze").SelectOptionAsync("Not a reading");
        await visit.SeesAsync("Your choices have changed");
        await visit.PressAsync("Preview");
        await visit.PressAsync("Import");
        await visit.SeesAsync("Stored. 2 readings");

        await visit.ChooseAsync("Readings", platform.Folder.Write("second.csv", second));
        await visit.PressAsync("Preview");
        await visit.SeesAsync("An earlier import said that it is not a reading");
        await visit.SeesAsync("Doubtful: 1");
        await visit.CaptureAsync("import-matches");
        Assert.DoesNotContain("--", await visit.Page.Locator("main").InnerTextAsync(), StringComparison.Ordinal);
        await visit.FillAsync("Match of 2025-06-01 L/J10+2.59m/6:00", "L/J10+2.70m/6:00");
        await visit.Page.Keyboard.PressAsync("Tab");
        await visit.SeesAsync("Your choices have changed");
        await visit.PressAsync("Preview");
        await Expect(visit.Page.Locator("tr", new() { HasText = "Stated" })).ToContainTextAsync("L/J10+2.70m/6:00");
        await visit.PressAsync("Import");
        await visit.SeesAsync("Stored. 2 readings");

        await platform.SettleAsync();
        Assert.Equal(4.5, (await platform.ComponentAsync("L/J10+2.70m/6:00")).LastReading!.ThicknessMm);
        var matches = platform.Folder.Write(
            "matches.csv",
            "feature,component\n2025-06-01 L/J10+2.59m/6:00,L/J10+2.70m/6:00"
        );
        var again = await platform.AskAsync<ImportReport>(
            "import",
            platform.Folder["second.csv"],
            "--matches",
            matches
        );
        Assert.Equal((0, MatchKinds.Stated), (again.Counts.NewReadings, again.Matches[0].Kind));
        await platform.AskAsync<Plan>("plan", "draft");
        Assert.Equal(0, (await platform.AskAsync<ReplayReport>("replay", "--all", "--verify")).Differences);
    }
}
