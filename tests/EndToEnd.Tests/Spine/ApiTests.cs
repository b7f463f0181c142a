using System.Net;
using System.Text.Json;
using Npgsql;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History;

namespace RbiPlatform.EndToEnd.Tests.Spine;

public sealed class ApiTests(ApiTests.Server server) : IClassFixture<ApiTests.Server>
{
    private TestPlatform Platform => server.Platform;

    [Fact]
    public async Task An_id_may_hold_slashes_quotes_spaces_and_percent_signs()
    {
        string[] ids = ["6\"-P/101 'a'", "A%2FB", "A/B", "ø?#&;--"];
        foreach (var (index, id) in ids.Index())
        {
            await RegisterAsync(new(id) { Circuit = "odd/one" });
            await Platform.PostReadingsAsync(new Reading($"odd {index}", id, new(2020, 1, 1), 9 + index));
        }

        foreach (var (index, id) in ids.Index())
        {
            Assert.Equal(
                (id, 9 + index),
                ((await Platform.ComponentAsync(id)).Id, (await Platform.ComponentAsync(id)).LastReading!.ThicknessMm)
            );
        }

        Assert.Equal(4, (await Platform.Http.GetAsync<CircuitSummary>("/api/v1/circuits/odd%2Fone")).Components);
        Assert.Equal(
            ids[0],
            Assert
                .Single((await Platform.Http.GetAsync<ComponentPage>("/api/v1/components?search=%27A%27")).Components)
                .Id
        );
    }

    [Fact]
    public async Task Readings_come_back_in_pages_of_a_thousand_and_a_resend_is_stored_once()
    {
        await RegisterAsync(new("sensor") { Circuit = "sensors" });
        Reading[] readings =
        [
            .. Enumerable
                .Range(0, 1_200)
                .Select(day => new Reading(
                    $"s{day}",
                    "sensor",
                    new DateOnly(2018, 1, 1).AddDays(day),
                    Math.Round(10 - day * 4e-4 + day % 7 * 0.01, 3)
                )),
        ];
        await Platform.PostReadingsAsync(readings);
        await Platform.PostReadingsAsync(readings[..50]);

        var first = await Platform.Http.GetAsync<ReadingPage>("/api/v1/components/sensor/readings");
        var second = await Platform.Http.GetAsync<ReadingPage>(first.Next!);
        Assert.Equal((1_000, null), (first.Readings.Count, second.Next));
        Assert.Equal(readings, first.Readings.Concat(second.Readings));
        Assert.Equal(1_200, (await Platform.ComponentAsync("sensor")).ReadingsUsed);
    }

    [Fact]
    public async Task Changes_on_the_platform_give_what_the_same_file_gives_offline()
    {
        var study = server.Study;
        var first = server.Study.Plant.Readings;
        var changes = Platform.Folder.Write(
            "changes.csv",
            $"""
            component,kind,reading,date,thickness_mm,reason
            CDU-101-01,exclude,{first[0].Id},,,Wrong spot
            CDU-101-01,correct,{first[1].Id},,{first[1].ThicknessMm - 0.1},Mistyped
            CDU-101-02,replace,,{StudyFiles.Today.AddDays(-1):O},14,Worn
            CDU-101-03,retire,,{StudyFiles.Today:O},,Line removed
            """
        );
        await Platform.AskAsync<Receipt>("change", changes, "--wait");

        var offline = (
            await Rbi.RunAsync(["assess", .. study.Arguments, "--changes", changes, "--format", "json"])
        ).Json<PlantAssessment>();
        var live = await Platform.Http.GetAsync<ComponentPage>("/api/v1/components?circuit=CDU-101");
        Assert.Empty(
            new Comparison()
                .Add(offline.Components.Where(c => c.Circuit == "CDU-101"), live.Components, c => c.Id)
                .Result("", "")
                .Examples
        );
        Assert.Equal([ComponentFlags.Retired], live.Components[^1].Flags);

        var again = await Platform.RunAsync("change", changes, "--server", $"{Platform.Http.BaseAddress}");
        Assert.Equal(2, again.ExitCode);
        Assert.StartsWith("Change 1: ", again.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_component_that_moves_leaves_one_circuit_and_joins_the_other()
    {
        var details = server.Study.Plant.Register.First(row => row.Id == "VDU-101-05");
        var unexplained = await Platform.Http.TryAsync(
            HttpMethod.Put,
            $"/api/v1/components/{details.Id}",
            details with
            {
                Circuit = "rerouted",
            }
        );
        Assert.Equal(
            (HttpStatusCode.UnprocessableEntity, "application/problem+json"),
            (unexplained.StatusCode, unexplained.Content.Headers.ContentType?.MediaType)
        );

        await RegisterAsync(details with { Circuit = "rerouted" });
        await Platform.SettleAsync();
        Assert.Equal(
            ("rerouted", 6),
            (
                (await Platform.ComponentAsync(details.Id)).Circuit,
                (await Platform.ComponentAsync(details.Id)).ReadingsUsed
            )
        );
        Assert.Equal(11, (await Platform.Http.GetAsync<ComponentPage>("/api/v1/components?circuit=VDU-101")).Total);
    }

    [Fact]
    public async Task A_circuit_that_fails_is_shown_as_failed_and_holds_up_no_other()
    {
        await RegisterAsync(
            new("doomed")
            {
                Circuit = "broken",
                Installed = StudyFiles.Today.AddYears(-1),
                NominalMm = 10,
                MinimumMm = 4,
            }
        );
        var settings = JsonElement.Parse(
            """{"circuits": {"broken": {"model": "dlm", "dlm": {"kernel": [{"coordinate": "nowhere", "weight": 1, "decay": 1}]}}}}"""
        );
        await Platform.Http.PutAsync<Receipt>("/api/v1/settings?reason=test", settings);
        await Platform.SettleAsync();

        var first = (await Platform.Http.GetAsync<ComponentPage>("/api/v1/components")).Components[0];
        Assert.Equal(("doomed", null, DueRule.NotAssessed), (first.Id, first.Risk, first.NextInspection!.Rule));
        Assert.Contains(
            "nowhere",
            (await Platform.Http.GetAsync<CircuitSummary>("/api/v1/circuits/broken")).Failure,
            StringComparison.Ordinal
        );
        Assert.Equal(1, (await Platform.Http.GetAsync<PlatformStatus>("/api/v1/status")).FailedCircuits);
        Assert.NotNull((await Platform.ComponentAsync("VDU-101-01")).Risk);
    }

    [Fact]
    public async Task Replay_finds_a_reading_that_was_tampered_with_in_the_database()
    {
        var plan = await Platform.AskAsync<Plan>("plan", "draft");
        await using var database = NpgsqlDataSource.Create(Platform.Database!);
        Task<int> ShiftAsync(decimal mm) =>
            Sql.On(database)
                .ExecuteAsync(
                    """
                    update ingestion.mt_events set data = jsonb_set(data, '{reading,thicknessMm}', to_jsonb((data #> '{reading,thicknessMm}')::numeric + $1))
                    where stream_id = 'component/VDU-101-09' and version = 7
                    """,
                    [mm],
                    default
                );

        await ShiftAsync(-0.1m);
        var replay = await Platform.RunAsync("replay", plan.Id, "--verify", "--server", $"{Platform.Http.BaseAddress}");
        await ShiftAsync(0.1m);
        Assert.Equal(1, replay.ExitCode);
        Assert.Contains("VDU-101-", replay.Output, StringComparison.Ordinal);
        Assert.Equal(0, (await Platform.AskAsync<ReplayReport>("replay", plan.Id, "--verify")).Differences);
    }

    private Task<Receipt> RegisterAsync(ComponentDetails details) =>
        Platform.Http.PutAsync<Receipt>($"/api/v1/components/{Uri.EscapeDataString(details.Id)}?reason=test", details);

    public sealed class Server : IAsyncLifetime
    {
        internal TestPlatform Platform { get; private set; } = null!;

        internal StudyFiles Study { get; private set; } = null!;

        public async ValueTask InitializeAsync()
        {
            Platform = await TestPlatform.StartAsync();
            await (Study = new(Platform.Folder)).ImportAsync(Platform);
        }

        public ValueTask DisposeAsync() => Platform.DisposeAsync();
    }
}
