using System.Text.Json;
using JasperFx;
using Marten;
using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History;

namespace RbiPlatform.Scale;

/// <summary>How long the whole plant takes.</summary>
internal static class Throughput
{
    public static async Task<TimeSpan> AssessAsync(StudyFiles study, ScratchFolder folder)
    {
        var peak = 0.0;
        var time = await Report.TimeAsync(async () =>
        {
            var rbi = new Rbi(["assess", .. study.Arguments, "--output", folder["plan.json"]]);
            var finished = rbi.FinishAsync();
            while (await Task.WhenAny(finished, Task.Delay(100)) != finished)
            {
                peak = rbi.Process.HasExited ? peak : Math.Max(peak, Report.PeakGb(rbi.Process));
            }

            Assert.Equal(0, (await finished).ExitCode);
        });
        Report.Line("rbi assess", $"{time.TotalSeconds:0.0} s, {peak:0.00} GB");
        return time;
    }

    /// <summary>The same events into the same kind of store, in batches of the same size, with no file, check, index or relay.</summary>
    public static async Task<TimeSpan> BareAppendsAsync(StudyFiles study)
    {
        await using var database = NpgsqlDataSource.Create(await Shared.NewDatabaseAsync());
        await using var store = DocumentStore.For(options => FactStore.Configure(options, database, "bare"));
        await store.Storage.ApplyAllConfiguredChangesToDatabaseAsync(AutoCreate.CreateOrUpdate);
        var stamp = new Stamp(DateTimeOffset.UtcNow, "admin");
        var import = $"{Guid.NewGuid()}";
        var readings = study.Plant.Readings.ToLookup(
            reading => reading.Component,
            reading => new WallMeasured(reading, stamp) { Import = import }
        );
        var time = await Report.TimeAsync(async () =>
        {
            foreach (var batch in study.Plant.Register.Chunk(455))
            {
                await using var session = store.LightweightSession();
                foreach (var details in batch)
                {
                    session.Events.Append(
                        StreamId.Component(details.Id).Name,
                        [new ComponentRegistered(details, stamp) { Import = import }, .. readings[details.Id]]
                    );
                }

                await session.SaveChangesAsync();
            }
        });
        Report.Line("Bare Marten appends", $"{time.TotalSeconds:0.0} s");

        // Or the next measurement would pay for writing these pages out, and for vacuuming them.
        await Sql.On(database).ExecuteAsync("drop schema bare cascade", [], default);
        await Sql.On(database).ExecuteAsync("checkpoint", [], default);
        return time;
    }

    /// <summary>Returns the time from the files to the live plan.</summary>
    public static async Task<TimeSpan> ImportAsync(
        TestPlatform platform,
        StudyFiles study,
        TimeSpan bare,
        params string[] more
    )
    {
        var stored = await Report.TimeAsync(async () =>
            Assert.Equal(
                0,
                (
                    await platform.RunAsync([
                        "import",
                        .. study.Arguments,
                        .. more,
                        "--server",
                        $"{platform.Ingestion.BaseAddress}",
                    ])
                ).ExitCode
            )
        );
        Report.Line("rbi import", $"{stored.TotalSeconds:0.0} s, {bare / stored:0%} of bare speed");
        var planned = stored + await Report.TimeAsync(() => CaughtUpAsync(platform));
        Report.Line(
            "From files to the plan",
            $"{planned.TotalSeconds:0.0} s, {platform.Processes.Sum(rbi => Report.PeakGb(rbi.Process)):0.00} GB in rbi"
        );
        return planned;
    }

    public static async Task ReplayAsync(TestPlatform platform, TimeSpan assess)
    {
        var time = await Report.TimeAsync(async () =>
            Assert.Equal(0, (await platform.AskAsync<ReplayReport>("replay", "--all", "--verify")).Differences)
        );
        Report.Line("rbi replay --all", $"{time.TotalSeconds:0.0} s, {time / assess:0.00} of rbi assess");
    }

    /// <summary>New settings make every circuit's posterior due again.</summary>
    public static async Task SecondUpdatingAsync(TestPlatform platform, Broker broker)
    {
        await using var second = new Rbi([
            "serve",
            "--services",
            "updating",
            "--database",
            platform.Database!,
            "--broker",
            $"{broker.Address}",
            "--urls",
            "http://127.0.0.1:0",
        ]);
        await Requests.Client(await second.AddressAsync(), platform.Key).ReadyAsync();
        var before = (First: Report.Processor(platform.Processes[1].Process), Second: Report.Processor(second.Process));
        await platform.Ingestion.PutAsync<Receipt>(
            "/api/v1/settings?reason=benchmark",
            JsonElement.Parse("""{"horizonYears": 6}""")
        );
        await CaughtUpAsync(platform);
        Report.Line(
            "Processor time of two Updating instances, for every circuit",
            $"{(Report.Processor(platform.Processes[1].Process) - before.First).TotalSeconds:0.0} s and {(Report.Processor(second.Process) - before.Second).TotalSeconds:0.0} s"
        );
    }

    private static async Task CaughtUpAsync(TestPlatform platform)
    {
        for (
            var deadline = DateTime.UtcNow.AddMinutes(30);
            (await platform.Http.GetAsync<PlatformStatus>("/api/v1/status")).PendingCircuits > 0;
            await Task.Delay(200)
        )
        {
            Assert.True(DateTime.UtcNow < deadline, "The plan does not catch up.");
        }
    }
}
