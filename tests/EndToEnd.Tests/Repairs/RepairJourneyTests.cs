using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.Reporting;
using RbiPlatform.Reporting.Plans;
using static Microsoft.Playwright.Assertions;

namespace RbiPlatform.EndToEnd.Tests.Repairs;

/// <summary>With the services apart, on RabbitMQ.</summary>
public sealed class RepairJourneyTests
{
    private const string Wall = "6-P-1/a";

    private static readonly DateOnly Today = StudyFiles.Today;

    [Fact]
    public async Task A_thin_reading_is_assessed_worked_on_and_replaced_and_every_plan_replays()
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        await using var broker = await Broker.StartAsync();
        await using var platform = await TestPlatform.StartApartAsync(
            broker,
            receiver.Settings("RBI_ACTIONS_WEBHOOK_URL")
        );
        await ImportAsync(platform);
        var plan = await IssueAsync(platform, new PlanRequest());

        await platform.PostReadingsAsync(new Reading("thin", Wall, Today, 5.4), new Reading("again", Wall, Today, 5.5));
        var action = Assert.Single((await platform.Http.GetAsync<ActionList>("/api/v1/actions")).Actions);
        Assert.Equal((Wall, "open"), (action.Component, action.State));

        await using var visit = await Visit.StartAsync(platform, "/plan?id=P-1");
        var item = visit.Page.Locator("#items tr", new() { HasText = Wall });
        await Expect(item).ToContainTextAsync("Bad result");
        await Expect(item).ToContainTextAsync($"Action {action.Id}");
        await visit.CaptureAsync("plan-bad-result");

        await AssessAsync(visit, platform);
        var withAction = await platform.AskAsync<Plan>("plan", "draft");
        await InvestigateAsync(visit, platform);
        await SendWorkOrderAsync(visit, platform, action.Id);

        await visit.FollowAsync("Component");
        await visit.Page.GetByLabel("On", new() { Exact = true }).FillAsync($"{Today:O}");
        await visit.Page.GetByLabel("Why", new() { Exact = true }).FillAsync("A new spool.");
        await visit.DecideAsync("Record");
        await Expect(visit.Page.Locator("#actions tr", new() { HasText = "WO-4711" })).ToContainTextAsync("Done");
        await visit.GoAsync($"/plan?id={plan.Id}");
        await Expect(item).ToContainTextAsync($"Replaced {Today:O}");

        Assert.Equal(1, withAction.Tasks);
        Assert.Equal(0, (await platform.AskAsync<ReplayReport>("replay", "--all", "--verify")).Differences);
        await Eventually.TrueAsync("maintenance hears of the end", () =>
            Task.FromResult(
                receiver.Requests.Any(request =>
                    request.IsSigned && request.Body.Contains("\"state\":\"done\"", StringComparison.Ordinal)
                )
            )
        );
        await PlanTheShutdownAsync(visit, platform);
        await SignOffAsync(platform, plan);
    }

    private static async Task ImportAsync(TestPlatform platform)
    {
        var design = $"6-P-1,219.1,7,138,241,414,10,6,{Today.AddYears(-15):O}";
        var file = platform.Folder.Write(
            "walls.csv",
            $"""
            component,equipment,diameter_mm,pressure_mpa,allowable_stress_mpa,yield_strength_mpa,tensile_strength_mpa,nominal_mm,minimum_mm,installed,{Today.AddYears(
                -10
            ):O},{Today.AddYears(-4):O}
            {Wall},{design},9.3,8.4
            b,{design},9.4,8.6
            c,{design},8.9,7.4
            """
        );
        var import = await platform.RunAsync(
            "import",
            file,
            "--unit",
            "mm",
            "--wait",
            "--server",
            $"{platform.Ingestion.BaseAddress}"
        );
        Assert.True(import.ExitCode == 0, import.Errors);
    }

    private static async Task<Plan> IssueAsync(TestPlatform platform, PlanRequest request)
    {
        var plan = await platform.Http.PostAsync<Plan>("/api/v1/plans", request);
        await platform.Http.PostAsync<Plan>($"/api/v1/plans/{plan.Id}/approval", new Approval("Read."));
        return await platform.Http.PostAsync<Plan>($"/api/v1/plans/{plan.Id}/issue", new { });
    }

    private static async Task AssessAsync(Visit visit, TestPlatform platform)
    {
        await visit.FollowAsync(Wall);
        await visit.FillAsync("Length of the patch", "60");
        await visit.Page.Keyboard.PressAsync("Tab");
        await visit.Page.GetByLabel("By method").SelectOptionAsync("modified-b31g");
        await visit.FillAsync("Expires on", $"{Today.AddYears(9):O}");
        await visit.FillAsync("Grounds", "Scanned: one short patch.");
        await visit.PressAsync("Accept");
        await visit.SeesAsync("it is fit only until");
        await visit.FillAsync("Expires on", $"{Today.AddMonths(6):O}");
        await visit.DecideAsync("Accept");
        await visit.SeesAsync("Accepted to run");
        await visit.CaptureAsync("component-accepted");
        await platform.SettleAsync();
        Assert.Equal(Today.AddMonths(6), (await platform.ComponentAsync(Wall)).NextInspection!.Date);
    }

    private static async Task InvestigateAsync(Visit visit, TestPlatform platform)
    {
        await visit.GoAsync(Links.Investigation(Wall, "thin"));
        await visit.Page.Locator("#follow-up").GetByLabel("b", new() { Exact = true }).CheckAsync();
        await visit.PressAsync("Bring forward");
        await visit.SeesAsync("They are due by that day");
        await visit.PressAsync("Widen the inspection");
        await visit.SeesAsync("Scan around it, and like places in circuit");
        await visit.CaptureAsync("investigation");
        await platform.SettleAsync();
        Assert.True((await platform.ComponentAsync("b")).NextInspection!.Date <= Today.AddDays(30));
    }

    private static async Task SendWorkOrderAsync(Visit visit, TestPlatform platform, string id)
    {
        var sheet = await platform.Http.GetStringAsync("/api/v1/actions/sheet?format=csv&search=below");
        await visit.GoAsync("/actions");
        await visit
            .Page.GetByLabel("Filled sheet")
            .SetInputFilesAsync(
                platform.Folder.Write(
                    "back.csv",
                    sheet.Replace(",,open,", ",WO-4711,Planned,", StringComparison.Ordinal)
                )
            );
        await visit.PressAsync("Record the sheet");
        await visit.SeesAsync("1 action changed");
        await visit.CaptureAsync("actions");
        await visit.FollowAsync(id);
        await visit.SeesAsync("Update it");
        await visit.FillAsync("Owner", "Piping crew");
        await visit.PressAsync("Save");
        await visit.SeesAsync("Owner: Piping crew. Work order: WO-4711.");
        await visit.CaptureAsync("action");
    }

    private static async Task PlanTheShutdownAsync(Visit visit, TestPlatform platform)
    {
        var shutdown = Today.AddYears(5);
        await platform.Http.PutAsync<Receipt>("/api/v1/plant-campaign/terms", new PlantCampaignTerms([shutdown], 100));
        await Eventually.TrueAsync("a short life opens an action", async () =>
            (await platform.Http.GetAsync<ActionList>("/api/v1/actions?component=c")).Actions
                is [{ Cause.Name: "short-life" }]
        );
        await visit.GoAsync("/campaign");
        await visit.FollowAsync($"{shutdown:O}");
        await visit.PressAsync("Draft the plan");
        await visit.SeesAsync("Basis and sign-off");

        var plan = (await platform.Http.GetAsync<PlanList>("/api/v1/plans")).Plans[0];
        var campaign = (await platform.Http.GetAsync<ProposedCampaign>("/api/v1/plant-campaign")).Campaign!;
        Assert.Equal(campaign.Items.Count, plan.Items);
        Assert.Equal(0, (await platform.AskAsync<ReplayReport>("replay", plan.Id, "--verify")).Differences);
    }

    private static async Task SignOffAsync(TestPlatform platform, Plan first)
    {
        var second = await IssueAsync(platform, new PlanRequest());
        await IssueAsync(platform, new PlanRequest(Part: new(Equipment: "6-P-1")));
        var withdrawn = await platform.AskAsync<Plan>("plan", "withdraw", "P-2", "--reason", "Overtaken.");
        await platform.Ingestion.PutAsync<Receipt>("/api/v1/settings?reason=Audit", new { separateApprover = true });
        using var ownApproval = await platform.Http.TryAsync(
            HttpMethod.Post,
            "/api/v1/plans/P-3/approval",
            new Approval("Mine.")
        );

        Assert.Equal(
            second.Id,
            (await platform.Http.GetAsync<Plan>($"/api/v1/plans/{first.Id}")).Superseded!.Successor
        );
        Assert.True((await platform.Http.GetAsync<Plan>($"/api/v1/plans/{second.Id}")).IsInForce);
        Assert.Equal("Withdrawn", withdrawn.Standing());
        Assert.Contains("someone else approves", await ownApproval.TextAsync(), StringComparison.Ordinal);
    }
}
