using System.IO.Compression;
using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History;
using RbiPlatform.History.Archives;
using RbiPlatform.Host.Plans;

namespace RbiPlatform.EndToEnd.Tests.Compatibility;

/// <summary>What each release stored, made once by infra/pin-store and never again. Every later release must open it whole.</summary>
public sealed class PinnedStoreTests
{
    private static readonly string Stores = Path.Combine(Rbi.Repository, "tests/EndToEnd.Tests/Compatibility/Stores");

    public static TheoryData<string> Releases =>
        [.. Directory.GetDirectories(Stores).Select(folder => Path.GetFileName(folder))];

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task Its_database_opens_replays_and_takes_new_readings(string release)
    {
        var database = await Shared.NewDatabaseAsync();
        await using (var source = NpgsqlDataSource.Create(database))
        {
            await Sql.On(source)
                .ExecuteAsync(Unpack(release, "database.sql.gz"), [], TestContext.Current.CancellationToken);
        }

        await using var platform = await TestPlatform.StartAsync(database: database);
        await platform.PostReadingsAsync(new Reading("new", "D-101", StudyFiles.Today, 9.6));
        Assert.Equal(9.6, (await platform.ComponentAsync("D-101")).LastReading!.ThicknessMm);
        Assert.Equal(0, (await platform.Http.GetAsync<PlatformStatus>("/api/v1/status")).FailedCircuits);
        Assert.Equal(PlanState.Issued, (await platform.Http.GetAsync<Plan>("/api/v1/plans/P-1")).State);

        var replay = await platform.Http.GetAsync<ReplayReport>("/api/v1/replay");
        Assert.Contains(replay.Details, plan => plan is { Id: "P-1", Items: > 0 });
        Assert.Empty(replay.Details.SelectMany(plan => plan.Examples));
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task Its_backup_restores_and_its_evidence_verifies(string release)
    {
        using var folder = new ScratchFolder();
        var restored = await Rbi.RunAsync(
            "restore",
            Path.Combine(Stores, release, "backup.gz"),
            "--database",
            await Shared.NewDatabaseAsync(),
            "--format",
            "json"
        );
        Assert.Equal(
            Unpack(release, "backup.gz")
                .Split('\n')
                .Count(line => line.StartsWith("{\"store\"", StringComparison.Ordinal)),
            restored.Json<ArchiveSummary>().Facts
        );
        Assert.True(
            (
                await Rbi.RunAsync(
                    "verify",
                    folder.Write("evidence.jsonl", Unpack(release, "evidence.jsonl.gz")),
                    "--format",
                    "json"
                )
            )
                .Json<Verification>()
                .Verified
        );
    }

    private static string Unpack(string release, string name)
    {
        using var reader = new StreamReader(
            new GZipStream(File.OpenRead(Path.Combine(Stores, release, name)), CompressionMode.Decompress)
        );
        return reader.ReadToEnd();
    }
}
