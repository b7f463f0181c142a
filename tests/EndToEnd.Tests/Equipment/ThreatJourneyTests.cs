using System.Net;
using System.Net.Http.Json;
using ClosedXML.Excel;
using Microsoft.Playwright;
using RbiPlatform.Assessment;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Results;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.EndToEnd.Tests.Importing;
using RbiPlatform.EndToEnd.Tests.Rounds;
using RbiPlatform.History;
using RbiPlatform.Reporting.Plans;
using static Microsoft.Playwright.Assertions;

namespace RbiPlatform.EndToEnd.Tests.Equipment;

public sealed class ThreatJourneyTests
{
    private static readonly DateOnly Today = StudyFiles.Today;

    private static readonly string List = $"""
        equipment,process_unit,corrosion_loop,nps,material,installed,nominal_mm,pressure_mpa,yield_strength_mpa,tensile_strength_mpa,joint_efficiency,fluid,phase,operating_pressure_mpa,operating_temperature_c,inventory_kg,group_inventory_kg
        P-1,Crude,Rundown,6,A106 B,{Today.AddYears(-16):O},7.1,1.2,241,414,1,diesel,liquid,0.8,90,900,3000
        P-2,Crude,Rundown,6,A106 B,{Today.AddYears(-16):O},7.1,1.2,241,414,1,diesel,liquid,0.8,85,900,3000
        P-3,Crude,Feed,6,A106 B,{Today.AddYears(-16):O},7.1,1.2,241,414,1,diesel,liquid,0.8,30,900,3000
        """;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_line_goes_from_unscreened_to_a_task_to_damage_to_a_repair_and_its_risk_follows()
    {
        await using var platform = await StartAsync();
        Task<EquipmentAssessment> LineAsync(string id = "P-1") => SettledAsync(platform, id);
        var unscreened = await LineAsync();
        Assert.Equal((true, RiskLevel.Medium), (unscreened.Flags.Contains("unscreened"), unscreened.Level));

        await using var visit = await Visit.StartAsync(platform, "/ranking");
        Task ChooseAsync(string label, string value) =>
            visit.Page.GetByRole(AriaRole.Combobox, new() { Name = label }).First.SelectOptionAsync(value);
        await visit.Page.GetByText("Their risk may be higher").ClickAsync();
        await ChooseAsync("Corrosion loop", "Rundown");
        await visit.SeesAsync("2 of 2 listed pieces are unscreened");
        await ChooseAsync("Insulation", "mineral-wool");
        await ChooseAsync("Free water", "no");
        await ChooseAsync("Amine", "none");
        await visit.FillAsync("Caustic, % NaOH", "0");
        await visit.FillAsync("Where the answers come from", "The loop's corrosion study.");
        await visit.CaptureAsync("threats-screening");
        await visit.PressAsync("Save the answers");
        await visit.SeesAsync("Saved for 2 pieces of equipment.");
        Assert.DoesNotContain((await LineAsync("P-3")).Threats, threat => threat.Id == "cui");

        var outside = new
        {
            climate = "temperate",
            coating = "medium",
            insulation_condition = "average",
            complexity = "average",
            water_collects = "no",
        };
        await platform.Http.PostAsync<Receipt>(
            "/api/v1/equipment-list",
            new
            {
                equipment = new[] { new { id = "P-1", values = outside }, new { id = "P-2", values = outside } },
                reason = "Walked.",
            }
        );
        var (screened, neighbour) = (await LineAsync(), await LineAsync("P-2"));
        Assert.True(screened.LeaksPerYear > 10 * unscreened.LeaksPerYear);
        var overdue = await platform.Http.GetAsync<DueList>($"/api/v1/due?dueBy={Today.AddDays(-1):O}");
        var coming = await platform.Http.GetAsync<DueList>(
            $"/api/v1/due?dueFrom={Today:O}&dueBy={Today.AddYears(1):O}"
        );
        Assert.DoesNotContain(coming.Items, item => item.Date < Today);
        await visit.GoAsync("/");
        await Expect(visit.Page.Locator(".stat", new() { HasText = "Due within a year" }).Locator("strong"))
            .ToHaveTextAsync($"{coming.Total}");
        await visit.CaptureAsync("threats-overview");
        await visit.FollowAsync($"Overdue {overdue.Total} 0 walls, {overdue.Total} tasks");
        await Expect(visit.Page.Locator("#total")).ToHaveTextAsync($"{overdue.Total} items.");

        await visit.GoAsync("/due");
        await visit.SeesAsync("Corrosion under insulation: Insulation stripped");
        await visit.CaptureAsync("threats-due");
        var plan = await platform.Http.PostAsync<Plan>("/api/v1/plans", new { });

        await visit.FollowAsync("P-1");
        await Expect(visit.Page.Locator("#threats .chart")).ToBeVisibleAsync();
        await visit.Page.GetByText("Record an inspection or work").ClickAsync();
        await ChooseAsync("Looked for", "cui");
        await visit.Page.Locator("#inspections").GetByLabel("Technique").FillAsync("insulation stripped");
        await visit.FillAsync("Coverage, %", "100");
        await ChooseAsync("Finding", "damage");
        await visit.ChooseAsync("Attach a report or a photo", platform.Folder.Write("report.pdf", "%PDF-1.7 report"));
        await visit.SeesAsync("Attached: report.pdf");
        await visit.CaptureAsync("threats-task");
        await visit.PressAsync("Record it");
        await visit.SeesAsync("Open actions");
        await visit.CaptureAsync("threats-damage");
        var damaged = await LineAsync();
        Assert.Equal(RiskLevel.High, damaged.Level);
        Assert.True(damaged.LeaksPerYear > screened.LeaksPerYear);
        Assert.True((await LineAsync("P-2")).LeaksPerYear > neighbour.LeaksPerYear);
        Assert.Equal(
            ["P-1", "P-2"],
            (await platform.Http.GetAsync<DueSoonerReport>($"/api/v1/plans/{plan.Id}/due-sooner")).Tasks.Select(task =>
                task.Equipment
            )
        );
        Assert.Equal("bad-result", await OutcomeAsync(platform, plan));
        var download = await visit.Page.RunAndWaitForDownloadAsync(() => visit.FollowAsync("report.pdf"));
        Assert.Equal("%PDF-1.7 report", await File.ReadAllTextAsync(await download.PathAsync(), Cancellation));

        await ChooseAsync("Looked for", "cui");
        await ChooseAsync("Finding", "repaired");
        await ChooseAsync("Grade", "A");
        await visit.FillAsync("Thinnest wall", "6.2");
        await ChooseAsync("Work done", "recoated");
        await visit.Page.Locator("#inspections").GetByLabel("Coating").SelectOptionAsync("high");
        await visit.PressAsync("Record it");
        await Expect(visit.Page.Locator("#actions")).ToHaveCountAsync(0);
        var repaired = await LineAsync();
        Assert.True(repaired.LeaksPerYear < damaged.LeaksPerYear / 10 && repaired.Level < RiskLevel.High);
        Assert.Equal("done", await OutcomeAsync(platform, plan));

        await visit.Page.GetByText("Overrule or add a threat").ClickAsync();
        await ChooseAsync("Judgement", "deferred");
        await ChooseAsync("Threat or task", "external-visual");
        await visit.FillAsync("Until", Today.AddDays(90).Iso());
        await visit.Page.Locator("#judge").GetByLabel("Why").FillAsync("No scaffold yet.");
        await visit.DecideAsync("Record the judgement");
        await visit.SeesAsync("deferred it from");
        await visit.CaptureAsync("threats-repaired");

        Assert.Equal(
            0,
            (
                await platform.RunAsync("replay", "--all", "--verify", "--server", $"{platform.Http.BaseAddress}")
            ).ExitCode
        );
        await using var database = Npgsql.NpgsqlDataSource.Create(platform.Database!);
        Assert.Single(await EventTable.NamedImagesAsync(Sql.On(database), 0, Cancellation));
        var printed = await platform.Http.GetStringAsync("/api/v1/equipment/P-1/report?format=html", Cancellation);
        Assert.All(["Inspection plan", "Attached: report.pdf", "If nothing is done"], text =>
            Assert.Contains(text, printed, StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task Sheets_of_questions_and_of_tasks_come_back_as_imports_that_count_once_and_can_be_withdrawn()
    {
        await using var platform = await StartAsync();
        async Task<string> FilledAsync(
            string address,
            string sheetName,
            params (string Header, XLCellValue Value)[] cells
        )
        {
            using var workbook = new XLWorkbook(
                new MemoryStream(await platform.Http.GetByteArrayAsync(address, Cancellation))
            );
            var sheet = workbook.Worksheet(sheetName);
            foreach (var (header, value) in cells)
            {
                sheet
                    .Cell(2, sheet.Row(1).CellsUsed().Single(cell => cell.GetString() == header).Address.ColumnNumber)
                    .Value = value;
            }

            workbook.SaveAs(platform.Folder[$"{sheetName}.xlsx"]);
            return platform.Folder[$"{sheetName}.xlsx"];
        }

        var answers = await FilledAsync(
            "/api/v1/screening?loop=Rundown&format=xlsx",
            "Equipment",
            ("insulation", "calsil"),
            ("caustic_percent", "none")
        );
        await platform.AskAsync<ImportReport>("import", "--equipment-list", answers, "--wait");
        Assert.Contains((await SettledAsync(platform, "P-1")).RuledOut, threat => threat.Id == "caustic-cracking");

        var plan = await platform.Http.PostAsync<Plan>("/api/v1/plans", new { });
        var results = await FilledAsync(
            $"/api/v1/plans/{plan.Id}/export?format=xlsx",
            "Tasks",
            ("date", Today.ToDateTime(default)),
            ("finding", "Corroded")
        );
        var first = await platform.AskAsync<ImportReport>("import", "--inspections", results, "--wait");
        var again = await platform.AskAsync<ImportReport>("import", "--inspections", results, "--wait");
        Assert.Equal((1, 0), (first.Counts.NewInspections, again.Counts.NewInspections));
        await platform.SettleAsync();
        var action = (await platform.Http.GetAsync<ActionList>("/api/v1/actions")).Actions.Single();

        using var cancelled = await platform.Http.PostAsJsonAsync(
            "/api/v1/actions/updates",
            new
            {
                updates = new[]
                {
                    new
                    {
                        id = action.Id,
                        state = "cancelled",
                        note = "No.",
                    },
                },
            },
            Cancellation
        );
        using var unlisted = await platform.Http.PostAsJsonAsync(
            $"/api/v1/equipment-list/{action.Place!.Equipment}/remove",
            new { reason = "No." },
            Cancellation
        );
        Assert.Equal((HttpStatusCode.Conflict, HttpStatusCode.Conflict), (cancelled.StatusCode, unlisted.StatusCode));

        await platform.AskAsync<ImportWithdrawn>("imports", "withdraw", $"{first.Id}", "--reason", "Another line.");
        Assert.Empty((await SettledAsync(platform, action.Place.Equipment!)).Findings);
        Assert.NotNull((await platform.Http.GetAsync<ActionList>("/api/v1/actions")).Actions.Single().Closed);
    }

    [Fact]
    public async Task A_checklist_is_filled_in_offline_and_is_stored_once()
    {
        await using var platform = await StartAsync();
        await using var phone = await Phone.StartAsync(platform, "/round?equipment=P-3");
        await phone.Page.GetByText("External visual of P-3").ClickAsync();
        await phone.Page.Context.SetOfflineAsync(true);
        foreach (var line in await phone.Page.GetByRole(AriaRole.Combobox).AllAsync())
        {
            await line.SelectOptionAsync("sound");
        }

        await phone.Page.GetByLabel("Supports, anchors").SelectOptionAsync("defect");
        await phone.Visit.PressAsync("Save the checklist");
        await phone.Visit.SeesAsync("Say what the defect is");
        await phone.Visit.FillAsync("What and where", "The shoe at the pump has slipped off.");
        await phone.Visit.CaptureAsync("round-checklist");
        await phone.Visit.PressAsync("Save the checklist");
        await phone.ShowsAsync("Offline: 1 waiting");
        await phone.Page.Context.SetOfflineAsync(false);
        await phone.ShowsAsync("0 waiting, 1 sent");
        await phone.OutboxAsync("retry", (await phone.EntriesAsync()).Single().Id);
        await phone.ShowsAsync("0 waiting, 1 sent");

        var piece = await SettledAsync(platform, "P-3");
        Assert.Equal((RiskLevel.MediumHigh, "external-visual"), (piece.Level, piece.Findings.Single().Threat));
        Assert.Equal(
            Phone.User,
            (await platform.Http.GetAsync<InspectionList>("/api/v1/inspections"))
                .Inspections.Single()
                .Inspection.Inspector
        );
    }

    [Fact]
    public async Task A_long_ranking_is_written_with_a_piece_on_each_line_and_each_doubt_is_raised_once()
    {
        using var folder = new ScratchFolder();
        var result = await Rbi.RunAsync("risk", EquipmentListFiles.Write(folder, 1_000), "--format", "json");

        Assert.Equal(1_000, result.Json<PlantRisk>().Equipment.DistinctBy(piece => piece.Id).Count());
        Assert.Equal(
            1_000,
            result.Output.Split('\n').Count(line => line.StartsWith("{\"id\"", StringComparison.Ordinal))
        );
        Assert.Single(result.Errors.Split('\n'), line => line.Contains("seldom narrower", StringComparison.Ordinal));
    }

    private static async Task<TestPlatform> StartAsync()
    {
        var platform = await TestPlatform.StartAsync();
        await platform.AskAsync<ImportReport>(
            "import",
            "--equipment-list",
            platform.Folder.Write("list.csv", List),
            "--wait"
        );
        return platform;
    }

    private static async Task<EquipmentAssessment> SettledAsync(TestPlatform platform, string id)
    {
        await platform.SettleAsync();
        return await platform.Http.GetAsync<EquipmentAssessment>($"/api/v1/equipment/{id}/risk");
    }

    private static async Task<string> OutcomeAsync(TestPlatform platform, Plan plan) =>
        (await platform.Http.GetAsync<PlanTaskList>($"/api/v1/plans/{plan.Id}/tasks"))
            .Tasks.Single(one => one.Task is { Id: "cui", Subject: "P-1" })
            .Outcome;
}
