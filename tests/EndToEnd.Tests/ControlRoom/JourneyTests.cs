using System.Text.RegularExpressions;
using ClosedXML.Excel;
using Microsoft.Playwright;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.EndToEnd.Tests.Harness;
using static Microsoft.Playwright.Assertions;

namespace RbiPlatform.EndToEnd.Tests.ControlRoom;

/// <summary>Three people's work on the demo. Each keeps to circuits that no other test changes.</summary>
public sealed partial class JourneyTests
{
    [Fact]
    public async Task An_operator_goes_from_the_matrix_to_a_component_and_reads_why_it_is_due()
    {
        var demo = await Shared.DemoAsync();
        await using var visit = await Visit.StartAsync(demo);
        await Expect(visit.Page.Locator(".state")).ToContainTextAsync("Live");
        await visit
            .Page.Locator("#wall-matrix")
            .GetByRole(AriaRole.Link, new() { NameRegex = CellOneA() })
            .ClickAsync();
        await visit.SeesAsync($"of {(await demo.Http.GetAsync<ComponentPage>("/api/v1/components?cell=1A")).Total}");

        await visit.PressAsync("In cell 1A ✕");
        await Expect(visit.Text("In cell 1A")).ToBeHiddenAsync();
        await visit.FillAsync("Search", "cdu-101");
        await visit.SeesAsync("1 to 24 of 24");
        await visit.PressAsync("Rate, mm/y");
        var fastest = (await demo.Http.GetAsync<ComponentPage>("/api/v1/components?circuit=CDU-101")).Components.MaxBy(
            component => component.RateMmPerYear!.Mean
        )!;
        await Expect(visit.Page.Locator("tbody td:first-child a").First).ToHaveTextAsync(fastest.Id);

        await visit.FollowAsync(fastest.Id);
        await visit.SeesAsync(fastest.NextInspection!.Reason);
        await Expect(visit.Page.Locator(".chart")).ToHaveCountAsync(4);
        await visit.PressAsync("mm: switch to inches");
        await visit.SeesAsync($"{fastest.ThicknessMm!.Mean / 25.4:0.000} in");
        await visit.FollowAsync("Circuit CDU-101");
        await visit.Text("Details of the robust model").ClickAsync();
        await visit.SeesAsync("Reading error, in");
    }

    [Fact]
    public async Task A_planner_defers_an_item_issues_the_plan_and_sees_the_filled_work_list_close_it()
    {
        var demo = await Shared.DemoAsync();
        var walls = (await demo.Http.GetAsync<ComponentPage>("/api/v1/components?circuit=HDS-101")).Components;
        var item = walls
            .Where(wall => wall.NextInspection!.Date > StudyFiles.Today)
            .MinBy(wall => wall.NextInspection!.Date)!;
        var until = item.NextInspection!.Date.AddDays(45);
        await using var visit = await Visit.StartAsync(demo, $"/component?id={item.Id}&action=defer");
        await visit.FillAsync("Until", $"{until:O}");
        await visit.FillAsync("Why", "No scaffold until spring.");
        await visit.DecideAsync("Record");
        await visit.SeesAsync("The deferral adds");

        await visit.FollowAsync("Plans");
        await visit.FillAsync("Title", "Next <b>turnaround</b>");
        await visit.FillAsync("Only what is due by", $"{until:O}");
        await visit.PressAsync("Draft plan");
        await Expect(visit.Page.Locator("h1")).ToHaveTextAsync("Next <b>turnaround</b>");
        await visit.SeesAsync("Importance:");
        await visit.FillAsync("Review of the plan", "The factors are acceptable.");
        await visit.PressAsync("Approve");
        await visit.PressAsync("Issue");
        await Expect(visit.Page.Locator(".stat").First).ToContainTextAsync("Issued");
        var row = visit.Page.GetByRole(AriaRole.Row).Filter(new() { HasText = item.Id });
        await Expect(row).ToContainTextAsync("No scaffold until spring.");

        var list = demo.Folder["work-list.xlsx"];
        await (await visit.Page.RunAndWaitForDownloadAsync(() => visit.FollowAsync("Work list"))).SaveAsAsync(list);
        using (var workbook = new XLWorkbook(list))
        {
            var line = workbook.Worksheet(1).RowsUsed().First(cells => cells.Cell("A").GetString() == item.Id);
            line.Cell("I").Value = DateTime.Today;
            line.Cell("J").Value = Math.Round(item.ThicknessMm!.Mean, 1);
            workbook.Save();
        }

        Assert.Equal(0, (await demo.RunAsync("import", list, "--server", $"{demo.Http.BaseAddress}")).ExitCode);
        await Expect(row).ToContainTextAsync($"Closed {StudyFiles.Today:O}");
    }

    [Fact]
    public async Task An_integrity_engineer_sees_a_thin_reading_arrive_investigates_it_and_replays_without_it()
    {
        var demo = await Shared.DemoAsync();
        var sound = (await demo.Http.GetAsync<ComponentPage>("/api/v1/components?circuit=ALK-101")).Components[^1];
        await using var visit = await Visit.StartAsync(demo);
        await visit.SeesAsync("Open surprises");
        await demo.PostReadingsAsync(new Reading("journey", sound.Id, StudyFiles.Today, sound.MinimumMm!.Value - 0.5));
        await visit
            .Page.GetByRole(AriaRole.Listitem)
            .Filter(new() { HasText = "was expected" })
            .GetByRole(AriaRole.Link, new() { Name = sound.Id })
            .ClickAsync();

        await visit.SeesAsync("The chance of one so thin was");
        await Expect(visit.Page.GetByRole(AriaRole.Listitem).Filter(new() { HasText = "P-1" }).Last)
            .ToContainTextAsync($"It set {sound.NextInspection!.Date:O}");
        await visit.SeesAsync("If the cause is shared");
        await visit.FollowAsync("What if it is left out…");
        await visit.PressAsync("Replay");
        await Expect(visit.Page.GetByRole(AriaRole.Row).Filter(new() { HasText = sound.Id }))
            .ToContainTextAsync($"{sound.NextInspection.Date:O}");
        Assert.Contains(ComponentFlags.SurpriseThin, (await demo.ComponentAsync(sound.Id)).Flags);

        await visit.FollowAsync("Surprises");
        var card = visit
            .Page.Locator("section.card")
            .Filter(new() { Has = visit.Page.GetByRole(AriaRole.Heading, new() { Name = sound.Id }) });
        await card.GetByLabel("Decision").SelectOptionAsync("Exclude it");
        await card.GetByLabel("Reason").FillAsync("A lamination echo.");
        await card.GetByRole(AriaRole.Button, new() { Name = "Record decision" }).ClickAsync();
        await visit.PressAsync("Confirm");
        await Expect(card).ToHaveCountAsync(0);
        Assert.Equal(sound.NextInspection, (await demo.ComponentAsync(sound.Id)).NextInspection);

        var day = StudyFiles.Today.AddYears(-8);
        await visit.FollowAsync("What changed");
        await visit.FollowAsync("Look back");
        await visit.FillAsync("Date", $"{day:O}");
        await visit.Page.GetByLabel("Circuit").SelectOptionAsync("ALK-101");
        await visit.PressAsync("Show");
        await visit.SeesAsync($"The plan on {day:O}");
        var then = await demo.Http.GetAsync<PlantAssessment>($"/api/v1/known-on/{day:O}?circuit=ALK-101");
        Assert.All(then.Components, component => Assert.True(component.LastReading!.Date <= day));

        await visit.GoAsync("/plan?id=P-1");
        await visit.PressAsync("Replay");
        var first = await demo.Http.GetAsync<Plan>("/api/v1/plans/P-1");
        await visit.SeesAsync($"No difference in {first.Items + first.Tasks:N0} items.");
    }

    [Fact]
    public async Task On_a_phone_one_can_add_a_component_read_it_in_inches_and_change_its_settings()
    {
        const string id = "<img src=x onerror=alert(1)> 6\"/a";
        await using var platform = await TestPlatform.StartAsync();
        await using var visit = await Visit.StartAsync(platform, phone: true);
        await visit.FollowAsync("add a component");
        foreach (
            var (label, value) in new[]
            {
                ("Id", id),
                ("Circuit", "A&B"),
                ("Installed", "2010-01-01"),
                ("Nominal wall", "12.7"),
                ("Minimum wall", "6"),
            }
        )
        {
            await visit.FillAsync(label, value);
        }

        await visit.DecideAsync("Save component");
        await visit.SeesAsync("This wall has no readings.");
        await Expect(visit.Page.Locator("h1")).ToHaveTextAsync(id);
        await visit.PressAsync("mm: switch to inches");
        await visit.SeesAsync("Long-term rate, mpy");
        await visit.Page.Locator("main").GetByRole(AriaRole.Link, new() { Name = "Enter a reading" }).ClickAsync();
        await visit.FillAsync("Wall, in", "11");
        await visit.PressAsync("Save reading");
        await visit.SeesAsync("looks like the wrong unit");
        await visit.PressAsync("Read this wall again");
        await visit.SeesAsync("Not read yet.");
        await visit.FillAsync("Wall, in", "0.43");
        await visit.PressAsync("Save reading");
        await visit.SeesAsync("Saved:");
        await platform.SettleAsync();
        Assert.Equal(10.922, (await platform.ComponentAsync(id)).LastReading!.ThicknessMm);

        await visit.PressAsync("Menu");
        await visit.FollowAsync("Settings");
        await visit.FillAsync("Longest interval, years", "2");
        await visit.FillAsync("Limit for A", "0.2");
        await visit.FillAsync("Reason", "Company rule.");
        await visit.DecideAsync("Save settings");
        await visit.SeesAsync("Saved.");
        await platform.SettleAsync();
        Assert.Equal(StudyFiles.Today.AddDays(730), (await platform.ComponentAsync(id)).NextInspection!.Date);

        await platform.Processes[0].KillAsync();
        await visit.SeesAsync("Disconnected.");
    }

    [GeneratedRegex("in cell 1A")]
    private static partial Regex CellOneA();
}
