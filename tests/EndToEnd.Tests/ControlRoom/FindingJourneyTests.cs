using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Results;
using RbiPlatform.EndToEnd.Tests.Harness;
using static Microsoft.Playwright.Assertions;

namespace RbiPlatform.EndToEnd.Tests.ControlRoom;

public sealed class FindingJourneyTests
{
    private static readonly DateOnly Today = StudyFiles.Today;

    [Fact]
    public async Task A_rechecked_finding_is_closed_with_one_click_and_opens_again_when_that_is_withdrawn()
    {
        await using var platform = await TestPlatform.StartAsync();
        await ImportAsync(platform, Row("X", 3000, 9.6), Row("X", 1500, 9.2), Row("X", 3, 3), Row("X", 2, 8.9));
        await using var visit = await Visit.StartAsync(platform, "/component?id=X");
        await visit.PressAsync("mm: switch to inches");
        await visit.SeesAsync("The wall read 0.118 in");
        await visit.SeesAsync("Exclude it, on the recheck");
        await visit.CaptureAsync("finding-open");
        Assert.DoesNotMatch(@"\d mm\b", await visit.Page.Locator("main").InnerTextAsync());

        await visit.PressAsync("Exclude it, on the recheck");
        await Expect(visit.Page.Locator("#actions")).ToContainTextAsync("Cancelled");
        Assert.Null((await platform.ComponentAsync("X")).Findings);

        await visit.Page.Locator("button[aria-label^='Withdraw: ']").First.ClickAsync();
        await visit.FillAsync("Why it was a mistake", "The recheck was of another place.");
        await visit.DecideAsync("Withdraw the record");
        await visit.SeesAsync("The wall is due until an engineer");
        await visit.CaptureAsync("finding-reopened");
        await platform.SettleAsync();

        Assert.Contains(ComponentFlags.OpenFinding, (await platform.ComponentAsync("X")).Flags);
        Assert.Equal(0, (await platform.AskAsync<ReplayReport>("replay", "--all", "--verify")).Differences);
    }

    [Fact]
    public async Task More_thin_readings_in_a_circuit_close_no_alert()
    {
        await using var platform = await TestPlatform.StartAsync();
        string[] walls = ["A", "B", "C", "D"];
        await ImportAsync(
            platform,
            [.. walls.SelectMany(wall => new[] { Row(wall, 3000, 9.6), Row(wall, 1500, 9.2) })]
        );

        foreach (var wall in walls)
        {
            await ImportAsync(platform, Row(wall, 2, 7));
        }

        // With the fourth, the model expects such readings in this circuit, and that one is no surprise.
        await platform.SettleAsync();
        await using var visit = await Visit.StartAsync(platform, "/alerts");
        await Expect(visit.Page.Locator("tbody .badge")).ToHaveTextAsync(["Open", "Open", "Open"]);

        await visit.GoAsync("/component?id=A");
        await visit.PressAsync($"Confirm the reading of {Today.AddDays(-2):O}");
        await visit.FillAsync("Reason", "Scanned.");
        await visit.PressAsync("Confirm");
        await visit.Page.Locator(".effect button").ClickAsync();
        await visit.SeesAsync("confirmed: Scanned.");
        await visit.GoAsync("/alerts");
        await Expect(visit.Page.Locator("tbody .badge")).ToContainTextAsync(["Open", "Open", "Resolved"]);
    }

    [Fact]
    public async Task The_main_tables_fit_a_laptops_screen()
    {
        await using var visit = await Visit.StartAsync(await Shared.DemoAsync(), "/");
        await visit.Page.SetViewportSizeAsync(1280, 800);

        foreach (var page in (string[])["components", "circuits", "actions", "changes"])
        {
            await visit.GoAsync($"/{page}");
            var table = visit.Page.Locator("main table").First;
            await Expect(table.Locator("tbody tr").First).ToBeVisibleAsync();
            await visit.CaptureAsync($"laptop-{page}");
            var hidden = await table.EvaluateAsync<int>("table => table.offsetWidth - table.parentElement.clientWidth");

            Assert.True(hidden <= 0, $"The table of {page} is {hidden} pixels too wide.");
        }
    }

    private static string Row(string wall, int daysAgo, double mm) =>
        $"{wall},{Today.AddDays(-daysAgo):O},{mm},C-1,{Today.AddDays(-4500):O},10,5";

    private static async Task ImportAsync(TestPlatform platform, params string[] rows)
    {
        var file = platform.Folder.Write(
            "walls.csv",
            string.Join('\n', rows.Prepend("component,date,thickness_mm,circuit,installed,nominal_mm,minimum_mm"))
        );
        var run = await platform.RunAsync("import", file, "--wait", "--server", $"{platform.Http.BaseAddress}");
        Assert.Equal(0, run.ExitCode);
    }
}
