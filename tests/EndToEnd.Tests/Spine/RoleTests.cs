using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Rounds;
using RbiPlatform.EndToEnd.Tests.Compatibility;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.EndToEnd.Tests.Importing;
using RbiPlatform.History;
using RbiPlatform.Host.Serving;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.EndToEnd.Tests.Spine;

/// <summary>Who may write and read where, as PostgreSQL itself enforces it with the roles of infra/roles.sql.</summary>
public sealed class RoleTests
{
    private const string Password = "only-for-this-test";

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Each_service_does_all_its_work_with_a_role_that_writes_only_its_own_schema_and_reads_only_upstream()
    {
        var owner = await new PinnedStore("0.1.0").LoadDatabaseAsync();
        await using var database = NpgsqlDataSource.Create(owner);
        var sql = Sql.On(database);
        Assert.Equal(0, (await Rbi.RunAsync("migrate", "--database", owner)).ExitCode);
        await sql.ExecuteAsync(File.ReadAllText(Path.Combine(Rbi.Repository, "infra/roles.sql")), [], Cancellation);
        foreach (var service in Services.All)
        {
            await sql.ExecuteAsync($"alter role rbi_{service.Schema} password '{Password}'", [], Cancellation);
            Assert.Equal([service.Schema], await SchemasAsync(sql, service, "insert, update, delete, truncate"));
            var upstream = Services.All.TakeWhile(other => other != service).Select(other => other.Schema);
            Assert.Empty((await SchemasAsync(sql, service, "select")).Except([service.Schema, .. upstream]));
        }

        // With no results, every stage of every service has to write.
        Assert.Equal(0, (await Rbi.RunAsync("rebuild", "--database", owner)).ExitCode);
        await using var broker = await Broker.StartAsync();
        await using var platform = await TestPlatform.StartApartAsync(broker, service =>
            new NpgsqlConnectionStringBuilder(owner)
            {
                Username = $"rbi_{service.Schema}",
                Password = Password,
            }.ConnectionString
        );

        await WorkAsync(platform);

        foreach (var table in await ResultTablesAsync(sql))
        {
            await Eventually.TrueAsync($"{table} is filled", () =>
                sql.ValueAsync<bool>($"select exists (select from {table})", [], Cancellation)
            );
        }

        Assert.Equal(0, (await platform.Http.GetAsync<ReplayReport>("/api/v1/plans/live/replay")).Differences);
        Assert.Equal(
            0,
            await sql.ValueAsync<long>("select count(*) from operations.failed_messages", [], Cancellation)
        );
        Assert.All(platform.Processes, process =>
            Assert.DoesNotContain("permission denied", process.Errors, StringComparison.Ordinal)
        );
    }

    private static async Task WorkAsync(TestPlatform platform)
    {
        await using (var visit = await Visit.StartAsync(platform, "/imports"))
        {
            var file = platform.Folder.Write(
                "survey.csv",
                $"component,date,thickness_mm\nD-101,{StudyFiles.Today:O},9.6\n"
            );
            await visit.ChooseAsync("Readings", file);
            await visit.PressAsync("Preview");
            await visit.PressAsync("Import");
            await Eventually.TrueAsync("the upload is imported", async () =>
                (await platform.Ingestion.GetStringAsync("/api/v1/imports")).Contains(
                    "survey.csv",
                    StringComparison.Ordinal
                )
            );
            await visit.GoAsync("/quarantine");
            await visit.SeesAsync("nobody");
        }

        await platform.SettleAsync(platform.Ingestion);
        Assert.Equal(9.6, (await platform.ComponentAsync("D-101")).LastReading!.ThicknessMm);

        var plan = await platform.Http.PostAsync<Plan>("/api/v1/plans", new { });
        await platform.Http.PostAsync<Plan>($"/api/v1/plans/{plan.Id}/approval", new { review = "Sound." });

        var terms = new PlantCampaignTerms([StudyFiles.Today.AddYears(1)], 1_000);
        await platform.Http.PutAsync<Receipt>("/api/v1/plant-campaign/terms", terms);
        await Eventually.TrueAsync("the campaign is proposed", async () =>
            (await platform.Http.GetAsync<ProposedCampaign>("/api/v1/plant-campaign")).Current
        );
        await platform.Http.PostAsync<Plan>("/api/v1/plans", new { shutdown = terms.Shutdowns[0] });
        var missed = new FieldEntry("missed", "D-101", StudyFiles.Today) { NoAccess = "No permit" };
        await platform.Http.PostAsync<FieldEntryReceipt>("/api/v1/round/entries", new FieldEntryBatch([missed]));
        foreach (var view in new[] { "equipment", "what-changed", "trend", "actions", "round", "plans/P-1/evidence" })
        {
            await platform.Http.GetStringAsync($"/api/v1/{view}", Cancellation);
        }

        var job = await platform.Http.PostAsync<DesignJob>(
            "/api/v1/design-jobs",
            new DesignJobRequest { Campaign = terms }
        );
        await Eventually.TrueAsync("the job finishes", async () =>
            (await platform.Http.GetAsync<DesignJob>($"/api/v1/design-jobs/{job.Id}")).State == DesignJobState.Finished
        );
    }

    /// <summary>The services' schemas in which a role has one of these rights on some table.</summary>
    private static Task<List<string>> SchemasAsync(Sql sql, ServiceModule service, string rights) =>
        sql.ListAsync<string>(
            """
            select distinct schemaname::text from pg_tables
            where schemaname = any($1) and has_table_privilege($2::name, format('%I.%I', schemaname, tablename), $3)
            """,
            [Services.All.Select(other => other.Schema).ToArray(), $"rbi_{service.Schema}", rights],
            Cancellation
        );

    private static async Task<List<string>> ResultTablesAsync(Sql sql)
    {
        var tables = await sql.ListAsync<string>(
            "select table_schema || '.' || table_name from information_schema.columns where column_name = 'payload'",
            [],
            Cancellation
        );
        Assert.NotEmpty(tables);
        return tables;
    }
}
