using System.Net;
using System.Text.Json;
using Npgsql;
using RbiPlatform.Contracts.Access;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History;
using RbiPlatform.History.Archives;

namespace RbiPlatform.EndToEnd.Tests.Operations;

public sealed class RoundTripTests
{
    private static readonly string[] Views =
    [
        "components",
        "circuits",
        "plans",
        "plans/P-1/items",
        "plans/P-1/evidence/fingerprint",
        "quarantine",
        "imports",
        "hot-spot-campaigns",
    ];

    [Fact]
    public async Task A_backup_an_export_and_a_rebuild_each_give_the_same_plant_back()
    {
        await using var original = await TestPlatform.StartEmbeddedAsync("serve");
        var study = new StudyFiles(original.Folder);
        await study.ImportAsync(original);
        await original.AskAsync<Plan>("plan", "draft");
        await original.Http.PutAsync<object>(
            "/api/v1/components/CDU-101-02?reason=moved",
            study.Plant.Register[1] with
            {
                Circuit = "VDU-101",
            }
        );
        await original.PostReadingsAsync(study.Thin("CDU-101-01"), new Reading("stray", "nobody", StudyFiles.Today, 5));
        var viewer = await original.Http.PostAsync<IssuedKey>("/api/v1/keys", new { name = "viewer", role = "viewer" });
        var expected = await ViewAsync(original);

        var backup = original.Folder["plant.backup"];
        var export = original.Folder["history.jsonl"];
        var data = original.Folder["data"];
        var saved = (await Rbi.RunAsync("backup", backup, "--data", data, "--format", "json")).Json<ArchiveSummary>();
        Assert.Equal(
            saved with
            {
                Keys = 0,
            },
            (await Rbi.RunAsync("export", export, "--data", data, "--format", "json")).Json<ArchiveSummary>()
        );
        Assert.Equal(saved.Facts + 2, File.ReadLines(export).Select(line => JsonElement.Parse(line)).Count());

        var database = await Shared.NewDatabaseAsync();
        var cut = original.Folder.Write("cut.jsonl", string.Join('\n', File.ReadLines(export).SkipLast(3)));
        Assert.Contains(
            "cut short",
            (await Rbi.RunAsync("restore", cut, "--database", database)).Errors,
            StringComparison.Ordinal
        );
        Assert.Equal(
            saved,
            (await Rbi.RunAsync("restore", backup, "--database", database, "--format", "json")).Json<ArchiveSummary>()
        );
        Assert.Contains(
            "has a history already",
            (await Rbi.RunAsync("restore", export, "--database", database)).Errors,
            StringComparison.Ordinal
        );
        await using (var restored = await TestPlatform.StartAsync(database: database))
        {
            Assert.Equal(expected, await ViewAsync(restored));
            Assert.Equal(
                HttpStatusCode.OK,
                (
                    await Requests
                        .Client(restored.Http.BaseAddress!, viewer.Secret)
                        .TryAsync(HttpMethod.Get, "/api/v1/status")
                ).StatusCode
            );
            Assert.Contains(
                "Stop all of them",
                (await Rbi.RunAsync("rebuild", "--database", database)).Errors,
                StringComparison.Ordinal
            );
        }

        await using (var source = NpgsqlDataSource.Create(database))
        {
            await Sql.On(source)
                .ExecuteAsync(
                    "update reporting.figures set body = '{}'; delete from ingestion.memberships; delete from ingestion.readings; delete from ingestion.quarantine",
                    [],
                    TestContext.Current.CancellationToken
                );
        }

        Assert.Equal(0, (await Rbi.RunAsync("rebuild", "--database", database)).ExitCode);
        await using (var rebuilt = await TestPlatform.StartAsync(database: database))
        {
            await rebuilt.PostReadingsAsync(study.Thin("CDU-101-01"));
            Assert.Equal(expected, await ViewAsync(rebuilt));
        }

        var other = await Shared.NewDatabaseAsync();
        Assert.Equal(0, (await Rbi.RunAsync("restore", export, "--database", other)).ExitCode);
        await using var imported = await TestPlatform.StartAsync(database: other);
        Assert.Equal(expected, await ViewAsync(imported));
        await imported.PostReadingsAsync(study.Thin("CDU-101-03"));
        Assert.Equal(StudyFiles.Today, (await imported.ComponentAsync("CDU-101-03")).LastReading!.Date);
        Assert.Equal("P-2", (await imported.AskAsync<Plan>("plan", "draft")).Id);
        Assert.Equal(0, (await imported.AskAsync<ReplayReport>("replay", "--all")).Differences);
    }

    private static async Task<string[]> ViewAsync(TestPlatform platform)
    {
        await platform.SettleAsync();
        return await Task.WhenAll(Views.Select(view => platform.Http.GetStringAsync($"/api/v1/{view}")));
    }
}
