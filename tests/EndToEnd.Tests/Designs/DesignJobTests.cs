using System.Net;
using RbiPlatform.Assessment;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.EndToEnd.Tests.Designs;

public class DesignJobTests
{
    private const string Jobs = "/api/v1/design-jobs";

    private static readonly string[] Furnace =
    [
        "samples/furnace/readings.csv",
        "--register",
        "samples/furnace/register.csv",
        "--settings",
        "samples/furnace/settings.json",
    ];

    [Fact]
    public async Task Jobs_outlast_a_crash_hold_up_no_reading_can_be_cancelled_and_give_what_the_command_line_gives()
    {
        await using var first = await TestPlatform.StartAsync();
        var imported = await first.RunAsync([
            "import",
            .. Furnace,
            "--server",
            $"{first.Ingestion.BaseAddress}",
            "--wait",
        ]);
        Assert.True(imported.ExitCode == 0, imported.Errors);
        var today = (await first.ComponentAsync("C1-P1-H01")).AsOf;
        var request = new DesignRequest(today.AddDays(30), today.AddDays(900)) { Criterion = DesignCriterion.MeanSd };

        var endless = await first.Http.PostAsync<DesignJob>(
            Jobs,
            new DesignJobRequest { Design = request with { Budget = 200, Effort = 1000 } }
        );
        var quick = await first.Http.PostAsync<DesignJob>(
            Jobs,
            new DesignJobRequest { Design = request with { Budget = 5, Effort = 0.05 } }
        );
        await JobAsync(first, endless.Id, job => job.Progress > 0);
        (
            await first.Ingestion.TryAsync(
                HttpMethod.Post,
                "/api/v1/readings",
                new { readings = new[] { new Reading("later", "C1-P1-H01", today, 3) } }
            )
        ).EnsureSuccessStatusCode();
        await first.SettleAsync();
        Assert.Equal(1, (await first.ComponentAsync("C1-P1-H01")).ReadingsUsed);
        Assert.Equal(
            [DesignJobState.Queued, DesignJobState.Running],
            (await first.Http.GetAsync<Reporting.Designs.DesignJobList>(Jobs)).Jobs.Select(job => job.State)
        );

        await first.Processes[0].KillAsync();
        await using var second = await TestPlatform.StartAsync(database: first.Database);
        var stale = (await second.Http.GetAsync<DesignJob>($"{Jobs}/{endless.Id}")).Progress;
        await JobAsync(second, endless.Id, job =>
            job.State == DesignJobState.Running && job.Progress > 0 && job.Progress != stale
        );
        Assert.Equal(
            DesignJobState.Cancelled,
            (await second.Http.PostAsync<DesignJob>($"{Jobs}/{endless.Id}/cancellation", new { })).State
        );

        // The job keeps the basis that it was given, so the later reading is not in it.
        var design = (await JobAsync(second, quick.Id, job => job.Ended is not null)).Design!;
        var offline = (
            await Rbi.RunAsync([
                "design",
                .. Furnace,
                "--as-of",
                today.Iso(),
                "--inspect-on",
                request.InspectOn.Iso(),
                "--horizon",
                request.Horizon.Iso(),
                "--criterion",
                "mean-sd",
                "--budget",
                "5",
                "--effort",
                "0.05",
                "--format",
                "json",
            ])
        ).Json<InspectionDesign>();
        Assert.Equal(offline.Selected, design.Selected);
        Assert.Equal(offline.MeanSdMm, design.MeanSdMm, 1e-9);
        Assert.Equal(
            HttpStatusCode.Conflict,
            (await second.Http.TryAsync(HttpMethod.Post, $"{Jobs}/{quick.Id}/cancellation")).StatusCode
        );

        await CampaignIsProposedAndReplayedAsync(second, today, quick.Id);
    }

    [Theory]
    [InlineData(
        """{"design": {"inspectOn": "2089-01-01", "horizon": "2090-01-01", "criterion": "max-sd", "circuit": "none"}}""",
        404,
        "no circuit"
    )]
    [InlineData("""{"campaign": {"shutdowns": [], "budget": 5}}""", 422, "shutdown dates")]
    public async Task A_job_that_cannot_work_is_refused_at_once(string json, int status, string cause)
    {
        var response = await (await Shared.DemoAsync()).Http.TryAsync(
            HttpMethod.Post,
            Jobs,
            System.Text.Json.JsonElement.Parse(json)
        );

        Assert.Equal(status, (int)response.StatusCode);
        Assert.Contains(cause, await response.TextAsync(), StringComparison.Ordinal);
    }

    private static async Task CampaignIsProposedAndReplayedAsync(TestPlatform platform, DateOnly today, string job)
    {
        Assert.Equal(
            HttpStatusCode.NotFound,
            (await platform.Http.TryAsync(HttpMethod.Get, "/api/v1/plant-campaign")).StatusCode
        );
        await platform.Http.PutAsync<Receipt>(
            "/api/v1/plant-campaign/terms",
            new PlantCampaignTerms([today.AddDays(30)], 1000)
        );
        Assert.Equal(10, (await LiveCampaignTests.CurrentCampaignAsync(platform)).Items.Count);

        var replay = (
            await platform.RunAsync(
                "replay",
                "--all",
                "--verify",
                "--server",
                $"{platform.Http.BaseAddress}",
                "--format",
                "json"
            )
        ).Json<ReplayReport>();

        Assert.Equal(0, replay.Differences);
        Assert.Superset(
            new HashSet<string> { "plant-campaign", job },
            replay.Details.Select(plan => plan.Id).ToHashSet()
        );
    }

    private static Task<DesignJob> JobAsync(TestPlatform platform, string id, Func<DesignJob, bool> wanted) =>
        Eventually.ValueAsync($"job {id} gets there", async () =>
            await platform.Http.GetAsync<DesignJob>($"{Jobs}/{id}") is var job && wanted(job) ? job : null
        );
}
