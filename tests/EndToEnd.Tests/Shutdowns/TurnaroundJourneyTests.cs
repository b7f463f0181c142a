using System.Net.Http.Json;
using System.Text;
using System.Text.RegularExpressions;
using ClosedXML.Excel;
using Microsoft.Playwright;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Management;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Shutdowns;
using RbiPlatform.EndToEnd.Tests.Harness;
using static Microsoft.Playwright.Assertions;

namespace RbiPlatform.EndToEnd.Tests.Shutdowns;

/// <summary>On the simulated crude unit, from its files.</summary>
public sealed partial class TurnaroundJourneyTests
{
    private const double Budget = 900_000;
    private const string Damaged = "4\"-P-1504";

    private static readonly DateOnly Today = StudyFiles.Today;
    private static readonly DateOnly Planned = Today.AddDays(10);
    private static readonly DateOnly Slipped = Today.AddDays(40);
    private static readonly DateOnly Second = Today.AddYears(4);

    private static readonly string[] Files =
    [
        Sample("readings.csv"),
        "--register",
        Sample("register.csv"),
        "--equipment-list",
        Sample("equipment.csv"),
        "--inspections",
        Sample("inspections.csv"),
        "--settings",
        Sample("settings.json"),
    ];

    [Fact]
    public async Task Two_shutdowns_are_scoped_and_the_first_is_slipped_issued_and_done_while_the_second_stays_untouched()
    {
        await using var platform = await TestPlatform.StartEmbeddedAsync("serve");
        var import = await platform.RunAsync([
            "import",
            .. Files,
            "--wait",
            "--server",
            $"{platform.Http.BaseAddress}",
        ]);
        Assert.True(import.ExitCode == 0, import.Errors);
        await using var visit = await Visit.StartAsync(platform, "/campaign");

        await ScopeAsync(visit, platform);
        await PinAsync(visit, platform);
        var second = await IssueAsync(visit, platform, Second);
        await SlipAsync(visit, Planned, Slipped.AddDays(-7));
        var first = await IssueAsync(visit, platform, Slipped.AddDays(-7));
        await SlipAsync(visit, Slipped.AddDays(-7), Slipped);
        await visit.SeesAsync($"Frozen as plan {first.Plan}");

        var done = await TakeResultsBackAsync(visit, platform);

        var after = await StandingAsync(platform, Second);
        Assert.NotEmpty(done.Intersect(second.Scope.Items.Select(item => item.Id)));
        Assert.Equal(second.Outcomes, after.Outcomes);
        await visit.GoAsync($"/shutdown?date={Second:O}");
        await Expect(visit.Page.Locator("#scope")).ToContainTextAsync($"0 of {second.Outcomes.Count} closed.");
        await ReviseAsync(visit, platform, after);
        Assert.Equal(0, (await platform.AskAsync<ReplayReport>("replay", "--all", "--verify")).Differences);
        await platform.RunAsync(
            "plan",
            "show",
            first.Plan!,
            "--format",
            "evidence",
            "--output",
            platform.Folder["evidence.jsonl"],
            "--server",
            $"{platform.Http.BaseAddress}"
        );
        Assert.Equal(0, (await Rbi.RunAsync("verify", platform.Folder["evidence.jsonl"])).ExitCode);
    }

    [Fact]
    public async Task The_managers_report_fills_two_pages_and_each_count_is_that_of_its_list()
    {
        var demo = await Shared.DemoAsync();
        await Eventually.TrueAsync("the outlook is in it", async () =>
            (await demo.Http.GetAsync<ManagerReport>("/api/v1/report")).Outlook is not null
        );
        await using var visit = await Visit.StartAsync(demo, "/report?processUnit=Crude%20unit");
        await visit.SeesAsync("The years ahead");
        await visit.CaptureAsync("manager-report");
        async Task AgreesAsync(string label, string list, Func<string, string> shown)
        {
            var link = visit.Page.Locator($"dt:has-text('{label}') + dd a");
            var count = await link.InnerTextAsync();
            Assert.NotEqual("0", count);
            await link.ClickAsync();
            await Expect(visit.Page.Locator(list)).ToContainTextAsync(shown(count));
            await visit.Page.GoBackAsync();
        }

        await AgreesAsync("are overdue", "#total", count => $"{count} items.");
        await AgreesAsync("Equipment with an open finding", "#ranking h2", count => $"({count})");
        await AgreesAsync("not screened", "#ranking h2", count => $"({count})");
        var risk = (await visit.Page.Locator("#risk-now a").Nth(1).InnerTextAsync()).Split(' ')[0];
        var jobs = (await visit.Page.Locator("#turnaround a").First.InnerTextAsync()).Split(' ')[0];
        await visit.Page.Locator("#turnaround a").First.ClickAsync();
        await Expect(visit.Page.Locator(".stat", new() { HasText = "Jobs" })).ToHaveTextAsync($"Jobs {jobs}");
        await visit.CaptureAsync("demo-scope");
        await visit.GoAsync("/ranking?processUnit=Crude%20unit");
        await Expect(visit.Page.Locator(".stat", new() { HasText = "Risk a year, USD" }).Locator("strong"))
            .ToHaveTextAsync(risk);
        await visit.GoAsync("/campaign");
        await visit.SeesAsync("What the budget buys");
        await visit.CaptureAsync("demo-shutdowns");

        await visit.Page.GotoAsync("about:blank");
        await visit.Page.SetContentAsync(
            await demo.Http.GetStringAsync("/api/v1/report?format=html", TestContext.Current.CancellationToken)
        );
        foreach (var paper in new[] { "A4", "Letter" })
        {
            var pdf = await visit.Page.PdfAsync(
                new PagePdfOptions
                {
                    Format = paper,
                    Margin = new Margin
                    {
                        Top = "1cm",
                        Bottom = "1cm",
                        Left = "1cm",
                        Right = "1cm",
                    },
                }
            );
            Assert.Equal(2, PdfPage().Count(Encoding.Latin1.GetString(pdf)));
        }
    }

    [Fact]
    public async Task Without_a_server_the_same_files_give_a_scope_a_slip_and_a_report()
    {
        using var folder = new ScratchFolder();
        string[] terms = [.. Files, "--as-of", "2027-01-01", "--shutdown", "2027-06-01", "--budget", $"{Budget}"];
        var pins = folder.Write("pins.csv", "shutdown,work,on,pin,reason\n2027-06-01,internal,E-101,out,Bypassed.");

        var scope = (await Rbi.RunAsync(["scope", .. terms, "--pins", pins, "--format", "json"])).Json<ScopeProposal>();
        var slip = (await Rbi.RunAsync(["slip", .. terms, "--format", "json"])).Json<SlipStudy>();
        await Rbi.RunAsync(["report", .. terms, "--output", folder["report.html"]]);

        Assert.Contains(scope.Shutdowns[0].LeftOut, item => item is { Id.Subject: "E-101", Pin.IsIn: false });
        Assert.Equal((Damaged, SlipVerdicts.CannotWait), (slip.Items[0].Work.Id.Subject, slip.Items[0].Verdict));
        Assert.Contains(
            "It is on 2027-06-01",
            await File.ReadAllTextAsync(folder["report.html"], TestContext.Current.CancellationToken),
            StringComparison.Ordinal
        );
    }

    private static string Sample(string name) => Path.Combine(Rbi.Repository, "samples/crude-unit", name);

    private static Task<ShutdownStanding> StandingAsync(TestPlatform platform, DateOnly day) =>
        Eventually.ValueAsync("the scope catches up", async () =>
        {
            using var answer = await platform.Http.GetAsync($"/api/v1/shutdowns/{day:O}");
            return
                answer.IsSuccessStatusCode
                && await answer.Content.ReadFromJsonAsync<ShutdownStanding>(ProductJson.Stored)
                    is { Current: true } standing
                ? standing
                : null;
        });

    private static async Task ScopeAsync(Visit visit, TestPlatform platform)
    {
        await visit.FillAsync("Shutdown 1", $"{Planned:O}");
        await visit.FillAsync("Shutdown 2", $"{Second:O}");
        await visit.FillAsync("Budget, USD", $"{Budget}");
        await visit.PressAsync("Propose the campaign");
        await visit.SeesAsync("On stream, by month");
        await visit.CaptureAsync("shutdowns");

        var scopes = new[]
        {
            (await StandingAsync(platform, Planned)).Scope,
            (await StandingAsync(platform, Second)).Scope,
        };
        var offline = await Rbi.RunAsync([
            "scope",
            .. Files,
            "--shutdown",
            $"{Planned:O},{Second:O}",
            "--budget",
            $"{Budget}",
            "--format",
            "json",
        ]);
        Assert.InRange(scopes.Sum(scope => scope.Cost), 0.8 * Budget, Budget);
        Assert.Equal(
            offline.Json<ScopeProposal>().Shutdowns.SelectMany(scope => scope.Items, (_, item) => item.Id),
            scopes.SelectMany(scope => scope.Items, (_, item) => item.Id)
        );
    }

    private static async Task PinAsync(Visit visit, TestPlatform platform)
    {
        await visit.FollowAsync($"{Planned:O}");
        await visit.Page.GetByText("Add work that nothing calls for").ClickAsync();
        await visit
            .Page.GetByLabel("Work", new() { Exact = true })
            .Or(visit.Page.Locator("#scope details select"))
            .First.SelectOptionAsync("repair");
        await visit.FillAsync("Its component", "P-1504-1");
        await visit.FillAsync("Why it is added", "The spool is out anyway.");
        await visit.PressAsync("Add it");
        await Eventually.TrueAsync("the pin holds", async () =>
            (await StandingAsync(platform, Planned)).Scope.Items.Any(item => item.Pin is not null)
        );
        await visit.SeesAsync("pinned it in: The spool is out anyway.");
        await visit.CaptureAsync("scope-proposed");
    }

    private static async Task SlipAsync(Visit visit, DateOnly from, DateOnly to)
    {
        await visit.GoAsync($"/shutdown?date={from:O}");
        await visit.FollowAsync("Can we slip it?");
        await Expect(visit.Page.Locator("#cannot-wait")).ToContainTextAsync(Damaged);
        await visit.CaptureAsync("slip");
        await visit.FillAsync("New date", $"{to:O}");
        await visit.FillAsync("Reason for the move", "The crane is late.");
        await visit.PressAsync($"Ask to move it to {to:O}");
        await visit.Page.GetByLabel("Decision").SelectOptionAsync("Approve");
        await visit.FillAsync("Review", "The damaged line is clamped meanwhile.");
        await visit.PressAsync("Record the decision");
        await visit.SeesAsync($"Shutdown of {to:O}");
    }

    private static async Task<ShutdownStanding> IssueAsync(
        Visit visit,
        TestPlatform platform,
        DateOnly day,
        string button = "Draft the plan"
    )
    {
        await StandingAsync(platform, day);
        await visit.GoAsync($"/shutdown?date={day:O}");
        await visit.PressAsync(button);
        await visit.FillAsync("Review of the plan", "Agreed.");
        await visit.PressAsync("Approve");
        await visit.PressAsync("Issue");
        await Expect(visit.Page.Locator(".stat").First).ToContainTextAsync("Issued");
        await visit.CaptureAsync("plan-of-shutdown");

        var standing = await StandingAsync(platform, day);
        Assert.Equal((true, 0, 0), (standing.Plan is not null, standing.Additions.Count, standing.Removals.Count));
        return standing;
    }

    /// <summary>Returns the work that was done.</summary>
    private static async Task<List<WorkId>> TakeResultsBackAsync(Visit visit, TestPlatform platform)
    {
        var download = await visit.Page.RunAndWaitForDownloadAsync(() => visit.FollowAsync("Workbook"));
        await download.SaveAsAsync(platform.Folder["scope.xlsx"]);
        using (var workbook = new XLWorkbook(platform.Folder["scope.xlsx"]))
        {
            var rows = workbook.Worksheet("Scope").RowsUsed().ToList();
            var columns = rows[0].CellsUsed().ToDictionary(cell => cell.GetString(), cell => cell.Address.ColumnNumber);
            rows.Skip(1).ToList().ForEach(row => Fill(header => row.Cell(columns[header])));
            workbook.Save();
        }

        await visit.Page.GetByLabel("Filled workbook").SetInputFilesAsync(platform.Folder["scope.xlsx"]);
        await visit.PressAsync("Preview");
        await visit.PressAsync("Import");
        await visit.SeesAsync("1 replacement");
        await platform.SettleAsync();
        var again = await platform.AskAsync<ImportReport>("import", platform.Folder["scope.xlsx"]);
        Assert.Equal((0, 0, 0), (again.Counts.NewReadings, again.Counts.NewInspections, again.Counts.NewReplacements));

        var outcomes = (await StandingAsync(platform, Slipped)).Outcomes;
        Assert.DoesNotContain(outcomes, one => one.Outcome == "open");
        await visit.SeesAsync($"{outcomes.Count} of {outcomes.Count} closed.");
        await visit.CaptureAsync("scope-done");
        return [.. outcomes.Select(one => one.Work)];
    }

    private static void Fill(Func<string, IXLCell> cell)
    {
        var kind = cell("scope_item").GetString();
        cell("date").Value = kind == "access" ? Blank.Value : Today.ToDateTime(TimeOnly.MinValue);
        if (kind == WorkKinds.Reading)
        {
            cell("thickness_mm").Value = cell("last_thickness_mm").GetDouble() - 0.1;
        }
        else if (kind == WorkKinds.Repair)
        {
            cell("work").Value = "replaced";
        }
        else if (kind == WorkKinds.Task)
        {
            cell("finding").Value = cell("why").GetString() == "Open finding" ? "repaired" : "none";
            cell("coverage_percent").Value = 100;
            if (cell("threat").GetString() == "cui")
            {
                (cell("places_inspected").Value, cell("places_corroded").Value) = (2, 0);
            }
        }
    }

    /// <summary>The replaced wall and the new readings change what the second shutdown needs.</summary>
    private static async Task ReviseAsync(Visit visit, TestPlatform platform, ShutdownStanding before)
    {
        Assert.NotEmpty(before.Additions.Concat(before.Removals));
        await visit.SeesAsync("Changes to approve");
        await visit.CaptureAsync("scope-changes");

        var revised = await IssueAsync(visit, platform, Second, "Draft a revision");

        Assert.Equal(
            revised.Plan,
            (await platform.Http.GetAsync<Plan>($"/api/v1/plans/{before.Plan}")).Superseded!.Successor
        );
    }

    [GeneratedRegex(@"/Type\s*/Page\b")]
    private static partial Regex PdfPage();
}
