using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.EndToEnd.Tests.Coordination;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.Ingestion.FieldReadings;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Ingestion.Relay;
using RbiPlatform.Intake;

namespace RbiPlatform.EndToEnd.Tests.DataCentre;

public sealed class DatabaseTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Many_cores_and_a_tiny_pool_plan_every_circuit()
    {
        var database = $"{await Shared.NewDatabaseAsync()};Maximum Pool Size=2";
        await using var platform = await TestPlatform.StartAsync(
            new Dictionary<string, string> { ["DOTNET_PROCESSOR_COUNT"] = "48" },
            database: database
        );
        var study = new StudyFiles(platform.Folder, circuits: 150, components: 2, surveys: 2);

        var importing = study.ImportAsync(platform);
        while (!importing.IsCompleted)
        {
            await platform.Http.GetAsync<ComponentPage>("/api/v1/components?limit=1");
            await Task.Delay(200, Cancellation);
        }

        await importing;
        await Task.WhenAll(
            study
                .Plant.Register.Take(60)
                .Select(wall =>
                    platform.Http.PostAsync<RepairAction>(
                        "/api/v1/actions",
                        new ActionRequest(wall.Id, "recheck", StudyFiles.Today, "All at once.")
                    )
                )
        );
        Assert.Equal(300, (await platform.Http.GetAsync<ComponentPage>("/api/v1/components")).Total);
        Assert.DoesNotContain("pool has been exhausted", platform.Processes[0].Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_locks_of_a_vanished_host_pass_to_another_while_a_living_host_keeps_its_own()
    {
        var database = new NpgsqlConnectionStringBuilder(await Shared.NewDatabaseAsync());
        using var link = new LoopbackProxy(database.Port);
        var through = new NpgsqlConnectionStringBuilder(database.ConnectionString)
        {
            Port = link.Port,
        }.ConnectionString;
        await using var vanishing = await InProcessPlatform.StartAsync(InProcessPlatform.Setup(through));
        await vanishing.AddWallAsync("A", "C-1");
        await vanishing.SettleAsync();
        await using var survivor = await InProcessPlatform.StartAsync(
            InProcessPlatform.Setup(database.ConnectionString)
        );
        await using var living = await Claim.TryTakeAsync(
            survivor.Get<NpgsqlDataSource>(),
            LockName.RunningJob("idle"),
            Cancellation
        );

        // It leads the relay, holds a job, holds the history between statements, and holds the plans in the middle of one.
        var pool = vanishing.Get<NpgsqlDataSource>();
        _ = await LockedTransaction.BeginAsync(pool, LockName.History, Cancellation);
        _ = await Claim.TryTakeAsync(pool, LockName.RunningJob("abandoned"), Cancellation);
        var copying = await LockedTransaction.BeginAsync(pool, LockName.Plans, Cancellation);
        _ = await copying.Connection.BeginBinaryImportAsync(
            "copy reporting.failed_circuits from stdin (format binary)",
            Cancellation
        );
        link.Freeze();

        await survivor.ReadAsync("A", new DateOnly(2025, 1, 1), 7).WaitAsync(Eventually.Limit, Cancellation);
        await survivor.SendAsync(new DraftPlan(null, null, "test")).WaitAsync(Eventually.Limit, Cancellation);
        await Eventually.TrueAsync("the survivor leads the relay", async () =>
            await survivor.Get<RelayProgress>().ReadAsync(Cancellation) is var marks && marks.Relayed == marks.Recorded
        );
        await survivor.SettleAsync();

        await Eventually.TrueAsync("the job can be claimed", async () =>
        {
            await using var claim = await Claim.TryTakeAsync(
                survivor.Get<NpgsqlDataSource>(),
                LockName.RunningJob("abandoned"),
                Cancellation
            );
            return claim is not null;
        });

        Assert.Equal(7, (await survivor.ComponentAsync("A")).LastReading!.ThicknessMm);
        Assert.Null(
            await Claim.TryTakeAsync(survivor.Get<NpgsqlDataSource>(), LockName.RunningJob("idle"), Cancellation)
        );
        link.Dispose();
    }

    [Fact]
    public async Task A_running_job_does_not_hold_the_relay_at_the_gap_that_a_failed_write_leaves()
    {
        await using var platform = await InProcessPlatform.StartAsync(
            InProcessPlatform.Setup(await Shared.NewDatabaseAsync())
        );
        await platform.AddWallAsync("A", "C-1");
        await platform.SettleAsync();
        var database = platform.Get<NpgsqlDataSource>();
        await using var job = await Claim.TryTakeAsync(database, LockName.RunningJob("long"), Cancellation);

        await Sql.On(database).ExecuteAsync("select nextval('ingestion.mt_events_sequence')", [], Cancellation);
        await platform.ReadAsync("A", new DateOnly(2025, 1, 1), 7);
        await platform.SettleAsync();

        Assert.Equal(7, (await platform.ComponentAsync("A")).LastReading!.ThicknessMm);
    }

    [Fact]
    public async Task Readings_are_acknowledged_during_a_long_import_and_recorded_once_after_it()
    {
        var database = await Shared.NewDatabaseAsync();
        await using var importing = await InProcessPlatform.StartAsync(InProcessPlatform.Setup(database));
        await using var twin = await InProcessPlatform.StartAsync(InProcessPlatform.Setup(database));
        await importing.AddWallAsync("A", "C-1");
        await importing.SettleAsync();
        var reading = new Reading("field", "A", new DateOnly(2025, 1, 1), 7);
        using var folder = new ScratchFolder();

        await using (await importing.Get<HistoryWriter>().ClaimAsync(Cancellation))
        {
            var first = await importing.Http.PostAsync<BatchReceipt>("/api/v1/readings", new ReadingBatch([reading]));
            var again = await twin.Http.PostAsync<BatchReceipt>("/api/v1/readings", new ReadingBatch([reading]));
            var conflict = await twin.Http.TryAsync(
                HttpMethod.Post,
                "/api/v1/readings",
                new ReadingBatch([reading with { ThicknessMm = 6.9 }])
            );

            Assert.Equal(
                (true, 1, 0, 1, HttpStatusCode.Conflict),
                (first.Deferred, first.Stored, again.Stored, again.Duplicates, conflict.StatusCode)
            );
            Assert.Equal(
                1,
                (await twin.Http.GetAsync<PlatformStatus>($"/api/v1/status?position={first.Position}")).PendingCircuits
            );
            Assert.Equal(0, (await Rbi.RunAsync("backup", folder["backup"], "--database", database)).ExitCode);
        }

        var copy = await Shared.NewDatabaseAsync();
        Assert.Equal(0, (await Rbi.RunAsync("restore", folder["backup"], "--database", copy)).ExitCode);
        await using var restored = await InProcessPlatform.StartAsync(InProcessPlatform.Setup(copy));
        foreach (var platform in new[] { importing, restored })
        {
            await platform.SettleAsync();
            var stored = await platform.Http.GetAsync<ReadingPage>("/api/v1/components/A/readings");
            Assert.Equal(reading, Assert.Single(stored.Readings, each => each.Id == reading.Id));
            Assert.Equal(1, (await platform.Http.GetAsync<QuarantinePage>("/api/v1/quarantine")).Total);
        }
    }

    [Fact]
    public async Task Posts_that_wait_together_each_get_the_answer_that_they_would_get_alone()
    {
        await using var platform = await InProcessPlatform.StartAsync(
            InProcessPlatform.Setup(await Shared.NewDatabaseAsync())
        );
        foreach (var wall in "ABCD")
        {
            await platform.AddWallAsync($"{wall}", "C-1");
        }

        var queue = platform.Get<PostQueue>();
        Task<BatchReceipt> PostAsync(string id, string component, double mm)
        {
            var batch = new ReadingBatch([new Reading(id, component, new DateOnly(2025, 1, 1), mm)]);
            var sent = SentReadings.Parse(JsonSerializer.SerializeToUtf8Bytes(batch, ProductJson.Stored));
            return queue.RecordAsync(new SentBatch(sent, $"app {component}"), Cancellation);
        }

        Task<BatchReceipt>[] posts;
        await using (await platform.Get<HistoryWriter>().BeginAsync(Cancellation))
        {
            posts =
            [
                PostAsync("a", "A", 7),
                PostAsync("b", "B", 7),
                PostAsync("stray", "nobody", 7),
                PostAsync("slip", "C", 700),
                PostAsync("a", "A", 7),
                PostAsync("b", "D", 7),
                PostAsync("slip", "C", 7),
            ];
        }

        var receipts = await Task.WhenAll(posts);
        Assert.Equal(
            [(1, 0, 0), (1, 0, 0), (0, 0, 1), (0, 0, 1), (0, 1, 0), (0, 0, 1), (1, 0, 0)],
            receipts.Select(receipt => (receipt.Stored, receipt.Duplicates, receipt.Quarantined.Count))
        );
        Assert.Single(receipts[..4].DistinctBy(receipt => receipt.Position));
        Assert.Equal(QuarantineKind.Conflict, receipts[5].Quarantined[0].Kind);

        // The mended reading has released its first version.
        Assert.Equal(2, (await platform.Http.GetAsync<QuarantinePage>("/api/v1/quarantine")).Total);
    }

    [Fact]
    public async Task A_write_with_a_key_takes_effect_once_and_gives_its_first_answer_again()
    {
        await using var platform = await InProcessPlatform.StartAsync(
            InProcessPlatform.Setup(await Shared.NewDatabaseAsync())
        );
        await platform.AddWallAsync("A", "C-1");
        async Task<string> PostAsync(string path, string key, object body)
        {
            using var request = new HttpRequestMessage(HttpMethod.Post, $"/api/v1/{path}")
            {
                Content = JsonContent.Create(body, options: ProductJson.Stored),
            };
            request.Headers.Add("Idempotency-Key", key);
            using var answer = await platform.Http.SendAsync(request);
            return $"{(int)answer.StatusCode} {await answer.TextAsync()}";
        }

        (string Path, object Body)[] writes =
        [
            ("plans", new { title = "Once" }),
            ("plans/P-1/approval", new { review = "Sound." }),
            ("actions", new ActionRequest("A", "recheck", StudyFiles.Today, "Once.")),
            ("readings", new ReadingBatch([new Reading("once", "A", new DateOnly(2025, 1, 1), 7)])),
            (
                "changes",
                new { changes = new[] { new ComponentChange("A", ChangeKind.Exclude, "Once.") { Reading = "once" } } }
            ),
        ];
        foreach (var (path, body) in writes)
        {
            var atOnce = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => PostAsync(path, path, body)));
            var answer = Assert.Single(atOnce.Append(await PostAsync(path, path, body)).Distinct());
            Assert.StartsWith("20", answer, StringComparison.Ordinal);
        }

        Assert.Single(await platform.Get<PlanReader>().AllAsync(Cancellation));
        Assert.Single(await platform.Get<ActionReader>().ListAsync(onlyOpen: false, null, Cancellation));
        Assert.StartsWith(
            "422",
            await PostAsync("plans", "plans", new { title = "Another" }),
            StringComparison.Ordinal
        );
    }
}
