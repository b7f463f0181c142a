using ClosedXML.Excel;
using Microsoft.Playwright;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Results;
using RbiPlatform.EndToEnd.Tests.Harness;
using static Microsoft.Playwright.Assertions;

namespace RbiPlatform.EndToEnd.Tests.Importing;

public sealed class FieldFileJourneyTests
{
    private static readonly DateOnly Surveyed = StudyFiles.Today.AddDays(-10);

    [Fact]
    public async Task A_new_user_gets_from_an_empty_platform_to_a_plan_and_loses_no_evidence()
    {
        await using var platform = await TestPlatform.StartAsync();
        await using var visit = await Visit.StartAsync(platform);
        await visit.SeesAsync("Three steps");
        await visit.CaptureAsync("getting-started");
        var template = await visit.Page.RunAndWaitForDownloadAsync(() => visit.FollowAsync("template"));
        await visit.PressAsync("Load the sample plant");
        await visit.SeesAsync("draft your first plan");

        await visit.GoAsync("/imports");
        await visit.ChooseAsync("Readings", FillIn(await template.PathAsync(), platform.Folder["filled.xlsx"]));
        await visit.PressAsync("Preview");
        await visit.SeesAsync("which may be a hole");
        await visit.CaptureAsync("import-preview");
        Assert.DoesNotContain("--", await visit.Page.Locator("main").InnerTextAsync(), StringComparison.Ordinal);
        await visit.PressAsync("Import");
        await visit.SeesAsync("components lack a consequence");
        await visit.CaptureAsync("import-next-steps");
        await platform.SettleAsync();

        await visit.GoAsync("/component?id=elbow");
        await visit.SeesAsync("Set aside: it missed the thinner position 'Bottom'");
        await visit.SeesAsync("at 250 °C, and corrected here");
        await visit.CaptureAsync("component-positions");

        await visit.GoAsync("/surprises");
        await visit.SeesAsync("The entry is 0");
        await visit.CaptureAsync("possible-hole");
        var hole = visit.Page.Locator("section.card", new() { HasText = "The entry is 0" });
        await hole.GetByLabel("Basis for closing it").FillAsync("It was not read.");
        await hole.GetByRole(AriaRole.Button, new() { Name = "Close the finding" }).ClickAsync();
        await visit.PressAsync("Confirm");
        await Expect(hole).ToBeHiddenAsync();

        await visit.FollowAsync("Alerts");
        await Expect(visit.Page.Locator("tr", new() { HasText = "The entry is 0" })).ToContainTextAsync("Resolved");

        var again = await platform.AskAsync<ImportReport>("import", platform.Folder["filled.xlsx"], "--wait");
        Assert.Null(again.Id);
        Assert.Null((await platform.ComponentAsync("tee")).Concerns);
        Assert.Equal(0, (await platform.AskAsync<ReplayReport>("replay", "--all", "--verify")).Differences);
    }

    [Fact]
    public async Task A_very_thin_value_gets_in_after_its_history_and_otherwise_flags_its_wall_from_quarantine()
    {
        await using var platform = await TestPlatform.StartAsync();
        var history = platform.Folder.Write(
            "history.csv",
            $"CML,Nominal (mm),{Surveyed.AddYears(-10):O},{Surveyed.AddYears(-5):O}\nworn,7.8,4.1,2.2\nfiled,7.8,4.1,2.2\nsound,7.8,7.7,7.6"
        );
        await platform.AskAsync<ImportReport>("import", history, "--unit", "mm");
        var latest = platform.Folder.Write(
            "latest.csv",
            $"CML,Previous date,Previous (mm),Date,Actual (mm)\nfiled,{Surveyed.AddYears(-5):O},2.22,{Surveyed:O},0.3\nsound,,,{Surveyed.AddDays(-1):O},holed"
        );
        var imported = await platform.AskAsync<ImportReport>("import", latest);
        await platform.AskAsync<ImportWithdrawn>("imports", "withdraw", $"{imported.Id}", "--reason", "A trial.");
        await platform.PostReadingsAsync(new("1", "worn", Surveyed, 0.3), new("2", "sound", Surveyed, 0.3));

        var sound = await platform.ComponentAsync("sound");
        var entry = Assert.Single(sound.Concerns!).Id;
        Assert.Equal((1, 1), (imported.Counts.NewReadings, imported.Counts.PossibleHoles));
        Assert.Equal(0.3, (await platform.ComponentAsync("worn")).LastReading!.ThicknessMm);
        Assert.Contains(ComponentFlags.InQuarantine, sound.Flags);
        await Eventually.TrueAsync("the alert is raised", async () =>
            (await platform.Http.GetStringAsync("/api/v1/alerts")).Contains(entry, StringComparison.Ordinal)
        );

        await platform.Http.PostAsync<ReleaseReceipt>(
            $"/api/v1/quarantine/{entry}/release",
            new ReleaseRequest("Inches.", new() { ThicknessMm = 7.62 })
        );
        await platform.SettleAsync();
        Assert.Null((await platform.ComponentAsync("sound")).Concerns);
    }

    private static string FillIn(string template, string path)
    {
        using var file = File.OpenRead(template);
        using var book = new XLWorkbook(file);
        string Ago(int years) => $"{Surveyed.AddYears(-years):O}";
        object[][] readings =
        [
            ["elbow", Ago(10), 7.0, "Top"],
            ["elbow", Ago(10), 6.4, "Bottom"],
            ["elbow", Ago(5), 7.1, "Top", 250],
            ["elbow", Ago(5), 5.6, "Bottom", 250],
            ["elbow", Ago(0), 6.6, "Top"],
            ["tee", Ago(5), 6.9],
            ["tee", Ago(0), 0],
        ];
        object[][] register =
        [
            ["elbow", "C1", "Crude", "6-P-101", "Elbow", Ago(15), 6, 40],
            ["tee", "C1", "Crude", "6-P-101", "Tee", Ago(15), 6, "STD"],
        ];
        book.Worksheet("Readings").Cell(3, 1).InsertData(readings);
        book.Worksheet("Register").Cell(3, 1).InsertData(register);
        book.SaveAs(path);
        return path;
    }
}
