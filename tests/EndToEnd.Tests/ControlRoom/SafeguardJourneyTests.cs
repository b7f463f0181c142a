using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Results;
using RbiPlatform.EndToEnd.Tests.Harness;
using static Microsoft.Playwright.Assertions;

namespace RbiPlatform.EndToEnd.Tests.ControlRoom;

public sealed class SafeguardJourneyTests
{
    private static readonly DateOnly Today = StudyFiles.Today;

    [Fact]
    public async Task An_engineer_meets_the_safeguards_and_settles_a_surprise()
    {
        await using var platform = await TestPlatform.StartAsync();
        await ImportAsync(platform);
        await using var visit = await Visit.StartAsync(platform, "/components");
        await Expect(visit.Page.Locator("tbody tr").First).ToContainTextAsync("Below minimum");
        await visit.CaptureAsync("components-evidence");

        await visit.GoAsync("/component?id=failed&action=defer");
        await visit.FillAsync("Until", $"{Today.AddYears(1):O}");
        await visit.FillAsync("Why", "No access.");
        await visit.PressAsync("Record");
        await visit.SeesAsync("'failed' cannot be deferred");

        await DeferAndCancelAsync(platform, visit);

        await visit.GoAsync("/component?id=dropped");
        await visit.SeesAsync("would settle it");
        await visit.CaptureAsync("component-explanations");
        await visit.DecideAsync("Exclude the reading");
        await Expect(visit.Page.Locator("#explanations")).ToBeHiddenAsync();
        Assert.Empty((await platform.ComponentAsync("dropped")).Surprises);
        Assert.Equal(0, (await platform.AskAsync<ReplayReport>("replay", "--all", "--verify")).Differences);
    }

    [Fact]
    public async Task A_circuits_page_warns_when_its_bands_have_failed()
    {
        await using var platform = await TestPlatform.StartAsync();
        await new StudyFiles(platform.Folder, circuits: 1).ImportAsync(platform);
        var overconfident = platform.Folder.Write(
            "settings.json",
            """
            {"measurementSdMm": 0.01, "holdSurprises": false,
             "gamma": {"cov": 0.05, "priorShape": 50, "priorScale": 1, "initialOffsetMm": 0, "initialSdMm": 0.01}}
            """
        );
        Assert.Equal(
            0,
            (
                await platform.RunAsync(
                    "import",
                    "--settings",
                    overconfident,
                    "--wait",
                    "--server",
                    $"{platform.Http.BaseAddress}"
                )
            ).ExitCode
        );

        await using var visit = await Visit.StartAsync(platform, "/circuit?id=CDU-101");
        await visit.SeesAsync("The 90% band of the gamma model held only");
        await visit.CaptureAsync("circuit-warning");
    }

    private static async Task DeferAndCancelAsync(TestPlatform platform, Visit visit)
    {
        var worn = await platform.ComponentAsync("worn");
        await visit.GoAsync("/component?id=worn&action=defer");
        await visit.FillAsync("Until", $"{Today.AddYears(9):O}");
        await visit.FillAsync("Why", "No scaffold.");
        await visit.PressAsync("Record");
        await visit.SeesAsync($"remaining life ends on {worn.Code.LifeEnds:O}");
        await visit.FillAsync("Until", $"{worn.NextInspection!.Date.AddDays(60):O}");
        await visit.PressAsync("Record");
        await visit.SeesAsync("The deferral adds");
        await visit.PressAsync("Confirm");
        await visit.SeesAsync("Cancel the deferral");
        await platform.SettleAsync();
        await visit.CaptureAsync("component-deferred");

        var deferred = await platform.Http.GetAsync<ComponentPage>("/api/v1/components?flag=deferred");
        var report = await platform.Http.GetStringAsync(
            $"/api/v1/plans/live/export?format=html&dueBy={worn.NextInspection!.Date:O}",
            TestContext.Current.CancellationToken
        );
        Assert.Equal("worn", Assert.Single(deferred.Components).Id);
        Assert.Contains("No scaffold.", report, StringComparison.Ordinal);

        await visit.FollowAsync("Plans");
        await visit.FillAsync("Only what is due by", $"{worn.NextInspection.Date:O}");
        await visit.PressAsync("Draft plan");
        await visit.SeesAsync("No scaffold.");
        await visit.CaptureAsync("plan-evidence");

        await visit.GoAsync("/component?id=worn");
        await visit.Text("Cancel the deferral").ClickAsync();
        await visit.FillAsync("Why it is cancelled", "The scaffold came.");
        await visit.DecideAsync("Cancel deferral");
        await visit.SeesAsync("Deferral cancelled: The scaffold came.");
        await platform.SettleAsync();
        Assert.Equal(worn.NextInspection, (await platform.ComponentAsync("worn")).NextInspection);
    }

    private static async Task ImportAsync(TestPlatform platform)
    {
        (string Id, double MinimumMm, double[] Walls)[] invented =
        [
            ("failed", 9.2, [11.3, 10.5, 9.8, 9]),
            ("worn", 8.2, [11.2, 10.5, 9.7, 9]),
            ("dropped", 5, [11.3, 10.6, 9.8, 7]),
            ("sound", 5, [11.4, 10.7, 10.1, 9.4]),
        ];
        var rows = invented.SelectMany(wall =>
            wall.Walls.Select(
                (mm, index) =>
                    $"{wall.Id},{Today.AddDays(-10).AddYears(5 * index - 15):O},{mm},{Today.AddYears(-20):O},12,{wall.MinimumMm}"
            )
        );
        var file = platform.Folder.Write(
            "walls.csv",
            string.Join('\n', rows.Prepend("component,date,thickness_mm,installed,nominal_mm,minimum_mm"))
        );
        Assert.Equal(
            0,
            (await platform.RunAsync("import", file, "--wait", "--server", $"{platform.Http.BaseAddress}")).ExitCode
        );
    }
}
