using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Results;
using RbiPlatform.EndToEnd.Tests.Harness;
using static Microsoft.Playwright.Assertions;

namespace RbiPlatform.EndToEnd.Tests.ControlRoom;

public sealed class PlantJourneyTests
{
    private static readonly DateOnly Today = StudyFiles.Today;

    [Fact]
    public async Task An_operator_goes_from_the_overview_to_a_units_worst_equipment_its_report_and_last_weeks_changes()
    {
        var demo = await Shared.DemoAsync();
        var worst = (await demo.Http.GetAsync<PartList>("/api/v1/equipment?processUnit=Catalytic%20cracker")).Parts[0];
        var equipment = await demo.Http.GetAsync<EquipmentSummary>(
            $"/api/v1/equipment/{Uri.EscapeDataString(worst.Part.Equipment!)}"
        );
        Assert.Equal(
            ("Catalytic cracker", worst.GoverningComponent, worst.Counts),
            (equipment.ProcessUnit, equipment.GoverningComponent, equipment.Counts)
        );

        await using var visit = await Visit.StartAsync(demo);
        await visit.SeesAsync("Where the risk is");
        await visit.CaptureAsync("overview");
        Assert.True(await visit.Page.Locator("#menu > a").CountAsync() < 19);
        await visit.FollowAsync("Plant");
        await visit.FollowAsync("Catalytic cracker");
        await Expect(visit.Page.Locator("h1")).ToHaveTextAsync("Catalytic cracker");
        await Expect(visit.Page.Locator("#equipment tbody td:first-child a").First).ToHaveTextAsync(equipment.Id);
        await visit.CaptureAsync("plant-unit");
        await visit.FollowAsync(equipment.Id);
        await visit.SeesAsync($"The governing wall is {equipment.GoverningComponent}");
        await visit.CaptureAsync("equipment");

        var report = await visit.Page.RunAndWaitForDownloadAsync(() => visit.FollowAsync("Printable report"));
        var html = await File.ReadAllTextAsync(await report.PathAsync(), TestContext.Current.CancellationToken);
        string[] sections =
        [
            "Design data",
            "Readings by location and survey",
            "Allowable pressure now",
            "Open items",
            "Signatures",
        ];
        Assert.All(sections, section => Assert.Contains(section, html, StringComparison.Ordinal));

        await visit.FollowAsync("Catalytic cracker");
        await Expect(visit.Page.Locator("h1")).ToHaveTextAsync("Catalytic cracker");
        await visit.FollowAsync("What changed here");
        await Expect(visit.Page.Locator("tr", new() { HasText = "FCC-101-07" }).First)
            .ToContainTextAsync($"mm on {Today:O}");
        await visit.SeesAsync("The last six months");
        await Expect(visit.Page.GetByLabel("Process unit")).ToHaveValueAsync("Catalytic cracker");
        await visit.CaptureAsync("what-changed");
    }

    [Fact]
    public async Task An_engineer_finds_a_spool_changes_it_in_one_step_and_plans_its_unit()
    {
        await using var platform = await TestPlatform.StartAsync();
        var file = platform.Folder.Write(
            "walls.csv",
            $"""
            CML,Unit,Line no,Description,Nominal (mm),t-min (mm),Installed,{Today.AddYears(-6):O},{Today.AddYears(-1):O}
            a1,Crude,6-P-1,<b>Spool</b> 4 elbow,10,4,{Today.AddYears(-12):O},9.4,8.9
            a2,Crude,6-P-1,Spool 4 tee,10,4,{Today.AddYears(-12):O},9.5,9
            b1,Amine,4-P-2,Drain,10,4,{Today.AddYears(-12):O},9.3,8.7
            """
        );
        await platform.AskAsync<ImportReport>("import", file, "--unit", "mm", "--wait");
        await using var visit = await Visit.StartAsync(platform, "/components?sort=equipment");

        await visit.FillAsync("Search", "SPOOL 4");
        await visit.PressAsync("Select all 2");
        await visit.FillAsync("Inspect by", $"{Today.AddDays(10):O}");
        await visit.FillAsync("Why", "A leak nearby.");
        await visit.CaptureAsync("components-selected");
        await visit.DecideAsync("Apply to all");
        await visit.SeesAsync("It is recorded for 2 components");
        await Expect(visit.Page.GetByText("Brought forward")).ToHaveCountAsync(2);

        await visit.PressAsync("Select all 2");
        await visit.Page.GetByLabel("What").SelectOptionAsync("Edit the register");
        await visit.FillAsync("Material", "316L");
        await visit.FillAsync("Why", "From the drawing.");
        await visit.DecideAsync("Apply to all");
        await Expect(visit.Page.GetByLabel("Material")).ToBeHiddenAsync();
        await platform.SettleAsync();
        Assert.Equal(2, (await platform.Http.GetAsync<ComponentPage>("/api/v1/components?search=316l")).Total);

        var plan = await platform.AskAsync<Plan>("plan", "draft", "--process-unit", "Crude");
        var offline = (
            await Rbi.RunAsync("assess", file, "--unit", "mm", "--process-unit", "Amine", "--format", "json")
        ).Json<PlantAssessment>();
        var report = (
            await Rbi.RunAsync("equipment", file, "--unit", "mm", "--equipment", "6-P-1", "--format", "html")
        ).Output;
        Assert.Equal(2, plan.Items);
        Assert.Equal("b1", Assert.Single(offline.Components).Id);
        Assert.Contains("&lt;b&gt;Spool", report, StringComparison.Ordinal);
        Assert.Equal(0, (await platform.AskAsync<ReplayReport>("replay", "--all", "--verify")).Differences);

        await visit.GoAsync("/uncertainty-factors?circuit=unassigned");
        await visit.FillAsync("What is assumed", "No microbes");
        await visit.PressAsync("Add factor");
        await visit.SeesAsync("On the plan");
        await visit.CaptureAsync("factors");
    }

    [Fact]
    public async Task On_a_phone_an_overdue_date_can_be_read_without_scrolling()
    {
        await using var visit = await Visit.StartAsync(
            await Shared.DemoAsync(),
            "/components?due=overdue",
            phone: true
        );
        var word = await visit.Page.Locator("td .overdue").First.BoundingBoxAsync();
        var table = await visit.Page.Locator(".scroll").First.BoundingBoxAsync();
        await visit.CaptureAsync("phone-overdue");

        Assert.True(word!.X + word.Width <= table!.X + table.Width);
    }
}
