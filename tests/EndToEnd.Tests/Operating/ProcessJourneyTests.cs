using System.Text;
using System.Text.Json;
using RabbitMQ.Client;
using RbiPlatform.Assessment;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.EndToEnd.Tests.Importing;
using RbiPlatform.History;
using static Microsoft.Playwright.Assertions;

namespace RbiPlatform.EndToEnd.Tests.Operating;

public sealed class ProcessJourneyTests
{
    private const string Windows =
        "tag,circuit,low,high,level,allowed_days,unit,description\nFI-7,Overhead,6,,critical,1,m3/h,Wash water.";

    private static readonly DateOnly Today = StudyFiles.Today;
    private static readonly string[] Walls = ["W1", "W2", "W3", "W4", "W5", "W6"];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_historians_export_raises_an_alert_and_brings_the_date_forward_until_a_clean_survey()
    {
        await using var receiver = await WebhookReceiver.StartAsync();
        await using var platform = await StartAsync(receiver.Settings("RBI_WEBHOOK_URL"));
        var calm = await DueAsync(platform);

        await using var visit = await Visit.StartAsync(platform, "/process");
        await visit.FollowAsync("Import windows or data");
        await visit.ChooseAsync("Operating windows", platform.Folder.Write("windows.csv", Windows));
        await visit.ChooseAsync("Process data", platform.Folder.Write("historian.csv", Export()));
        await visit.PressAsync("Preview");
        await visit.SeesAsync("have no usable value, such as 'Bad'");
        await visit.CaptureAsync("process-import");
        await visit.PressAsync("Import");
        await visit.SeesAsync("days of process data");
        var upset = await DueAsync(platform);
        Assert.True(upset.Date < calm.Date.AddMonths(-12), $"{upset.Date}, against {calm.Date}");
        Assert.Contains("FI-7 was outside its window for 300 days", upset.Reason, StringComparison.Ordinal);
        Assert.Equal(
            "excursion",
            (
                await Eventually.ValueAsync("the alert is sent", () =>
                    Task.FromResult(
                        receiver
                            .Requests.Select(request => request.Body)
                            .FirstOrDefault(body => body.Contains("FI-7", StringComparison.Ordinal))
                    )
                )
            ).Split('"')[3]
        );
        Assert.Equal(("open", "excursion"), await ActionAsync(platform));

        await visit.GoAsync("/");
        await visit.FollowAsync("1 open excursion");
        await visit.SeesAsync("FI-7");
        await visit.CaptureAsync("process");
        await visit.GoAsync("/circuit?id=Overhead");
        await visit.SeesAsync("These walls would settle it soonest");
        await Expect(visit.Page.Locator("#process .chart")).ToBeVisibleAsync();
        await visit.CaptureAsync("process-circuit");
        await visit.FollowAsync("FI-7");
        await visit.Page.GetByLabel("Choose the excursion of FI-7").CheckAsync();
        await visit.FillAsync("Judgement", "The pump is mended, and a survey is ordered.");
        await visit.CaptureAsync("process-window");
        await visit.PressAsync("Close the chosen");
        await visit.SeesAsync("Closed: 1 excursion.");
        Assert.Equal((upset, ("done", "excursion")), (await DueAsync(platform), await ActionAsync(platform)));
        var plan = await platform.Http.PostAsync<Plan>("/api/v1/plans", new { });

        await platform.PostReadingsAsync([
            .. Walls.Skip(1).Select(wall => new Reading($"{wall} clean", wall, Today, 8.4)),
        ]);
        var relaxed = await DueAsync(platform);
        Assert.InRange(relaxed.Date, calm.Date.AddMonths(-8), calm.Date.AddMonths(3));
        await platform.PostReadingsAsync(new Reading("W1 clean", "W1", Today, 8.4));
        Assert.InRange((await DueAsync(platform)).Date, calm.Date, DateOnly.MaxValue);
        Assert.Equal(
            0,
            (
                await platform.RunAsync("replay", plan.Id, "--verify", "--server", $"{platform.Http.BaseAddress}")
            ).ExitCode
        );
    }

    [Fact]
    public async Task Samples_come_by_post_and_by_the_broker_calm_ones_recompute_no_wall_and_offline_gives_the_same()
    {
        await using var broker = await Broker.StartAsync();
        await using var platform = await StartAsync(null, broker);
        string[] files =
        [
            "--windows",
            platform.Folder.Write("windows.csv", Windows),
            "--process",
            platform.Folder.Write("historian.csv", Export()),
        ];
        await platform.AskAsync<ImportReport>(["import", .. files, "--wait"]);
        var offline = await Rbi.RunAsync(["assess", platform.Folder["walls.csv"], .. files, "--format", "json"]);
        Assert.Equal(
            offline.Json<PlantAssessment>().Components.Single(wall => wall.Id == "W1").NextInspection,
            await DueAsync(platform)
        );

        await using var database = Npgsql.NpgsqlDataSource.Create(platform.Database!);
        Task<long> CircuitPositionAsync() =>
            Sql.On(database)
                .ValueAsync<long>("select position from ingestion.subjects where kind = 'circuit'", [], Cancellation);
        object Sample(int minute, object value) =>
            new
            {
                tag = "FI-7",
                time = $"{Today:O}T00:{minute:00}:00Z",
                value,
            };
        var before = await CircuitPositionAsync();
        var receipt = await platform.Http.PostAsync<ProcessReceipt>(
            "/api/v1/process/samples",
            new { samples = new[] { Sample(0, 8.1) } }
        );
        Assert.Equal((1, before), (receipt.Days, await CircuitPositionAsync()));

        await using var connection = await broker.ConnectAsync();
        await using var channel = await connection.CreateChannelAsync(cancellationToken: Cancellation);
        var message = JsonSerializer.SerializeToUtf8Bytes(
            new
            {
                samples = new[]
                {
                    Sample(5, 0),
                    new
                    {
                        tag = "FI-7",
                        time = "soon",
                        value = 1,
                    },
                },
            }
        );
        await channel.BasicPublishAsync("rbi.process", "", message, Cancellation);
        await Eventually.TrueAsync("the good sample is stored", async () =>
            (await platform.Http.GetAsync<ProcessReport>("/api/v1/process")).Windows[0].State == TagStates.Outside
        );
        await Eventually.TrueAsync("the bad one is listed", async () =>
            (await platform.Http.GetStringAsync("/api/v1/failed-messages", Cancellation)).Contains(
                "is not a date",
                StringComparison.Ordinal
            )
        );
        Assert.True(await CircuitPositionAsync() > before);
    }

    [Fact]
    public async Task A_change_is_drafted_seen_approved_applied_and_dropped_and_offline_shows_the_same()
    {
        await using var platform = await StartAsync(null);
        var list = platform.Folder.Write(
            "list.csv",
            "equipment,process_unit,kind,material,fluid,phase,operating_pressure_mpa,operating_temperature_c,inventory_kg,caustic_percent,pwht\n"
                + "D-1,Crude,drum,SA-516-70,water,liquid,0.5,90,5000,0,no"
        );
        await platform.AskAsync<ImportReport>("import", "--equipment-list", list, "--wait");
        var (before, from) = (await DueAsync(platform), Today.AddMonths(3));

        await using var visit = await Visit.StartAsync(platform, "/equipment?id=D-1");
        await visit.FollowAsync("Change of service");
        await visit.FillAsync("Reference", "MOC/7");
        await visit.FillAsync("Holds from", from.Iso());
        await visit.FillAsync("What changes, and why", "Spent caustic goes through it.");
        await visit.Page.GetByLabel("Another value").SelectOptionAsync("caustic_percent");
        await visit.FillAsync("Caustic, % NaOH", "20");
        await visit.FillAsync("Corrosion rate, times the old", "3");
        await visit.CaptureAsync("change-draft");
        await visit.PressAsync("Save the draft, and see its effect");
        await visit.SeesAsync("Becomes credible: Caustic cracking.");
        await visit.CaptureAsync("change-impact");
        var impact = await platform.Http.GetAsync<ChangeImpact>("/api/v1/operating-changes/MOC%2F7/impact");
        var sheet = platform.Folder.Write(
            "change.csv",
            $"reference,from,description,equipment,caustic_percent,rate_factor\nMOC/7,{from:O},Caustic,D-1,20,3"
        );
        var offline = await Rbi.RunAsync(
            "try-change",
            platform.Folder["walls.csv"],
            "--equipment-list",
            list,
            "--try",
            sheet,
            "--format",
            "json"
        );
        Assert.Equal(
            JsonSerializer.Serialize(impact, ProductJson.Results),
            JsonSerializer.Serialize(offline.Json<Host.Operating.TriedChanges>().Changes.Single(), ProductJson.Results)
        );

        await visit.PressAsync("Approve it");
        await visit.SeesAsync("It moves nothing until it is applied");
        Assert.Equal(before, await DueAsync(platform));
        await visit.PressAsync("Apply it");
        await Expect(visit.Page.Locator(".verdict .badge")).ToHaveTextAsync("Applied");
        Assert.Equal(impact.Walls.Single(wall => wall.Id == "W1").After.Due, (await DueAsync(platform)).Date);
        var plan = await platform.Http.PostAsync<Plan>("/api/v1/plans", new { });
        await visit.GoAsync("/equipment?id=D-1");
        await visit.SeesAsync("these become credible: Caustic cracking");
        await visit.CaptureAsync("change-equipment");

        await visit.FollowAsync("MOC/7");
        await visit.Page.Locator("summary", new() { HasText = "Drop it" }).ClickAsync();
        await visit.FillAsync("Why", "The project is cancelled.");
        await visit.PressAsync("Drop it");
        await Expect(visit.Page.Locator(".verdict .badge")).ToHaveTextAsync("Dropped");
        Assert.Equal(before, await DueAsync(platform));
        Assert.Equal(
            0,
            (
                await platform.RunAsync("replay", plan.Id, "--verify", "--server", $"{platform.Http.BaseAddress}")
            ).ExitCode
        );
    }

    /// <summary>The wash water stopped for 300 days. The data are hourly, in gallons a minute and local time.</summary>
    private static string Export()
    {
        var text = new StringBuilder("Timestamp,FI-7 (gpm),FI-7 quality\n");
        for (var hour = -400 * 24; hour < 0; hour++)
        {
            var value = hour is >= -360 * 24 and < -60 * 24 ? 0.4 : 35 + hour % 3;
            text.Append(
                $"{Today.ToDateTime(default).AddHours(hour + 1):s}+01:00,{value},{(hour == -100 ? "Bad" : "Good")}\n"
            );
        }

        return text.ToString();
    }

    private static async Task<TestPlatform> StartAsync(
        IReadOnlyDictionary<string, string>? environment,
        Broker? broker = null
    )
    {
        var platform = await TestPlatform.StartAsync(environment, broker);
        var rows =
            from wall in Walls
            from age in Enumerable.Sequence(4, 16, step: 4)
            select $"{wall},Overhead,D-1,Crude,{Today.AddYears(-18):O},12,6.5,{Today.AddYears(age - 18):O},{12 - 0.2 * age:0.0}";
        var header = "component,circuit,equipment,process_unit,installed,nominal_mm,minimum_mm,date,thickness_mm";
        await platform.AskAsync<ImportReport>(
            "import",
            platform.Folder.Write("walls.csv", string.Join('\n', rows.Prepend(header))),
            "--wait"
        );
        return platform;
    }

    private static async Task<NextInspection> DueAsync(TestPlatform platform)
    {
        await platform.SettleAsync();
        return (await platform.ComponentAsync("W1")).NextInspection!;
    }

    private static async Task<(string State, string Cause)> ActionAsync(TestPlatform platform)
    {
        var action = (await platform.Http.GetAsync<ActionList>("/api/v1/actions?processUnit=Crude")).Actions.Single();
        return (action.State, action.Cause!.Name);
    }
}
