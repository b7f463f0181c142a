using System.Net;
using Npgsql;
using RabbitMQ.Client;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Access;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Rounds;
using RbiPlatform.EndToEnd.Tests.Compatibility;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.EndToEnd.Tests.Importing;
using RbiPlatform.History;
using RbiPlatform.History.Rounds;
using RbiPlatform.Host.Serving;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Reporting.Drawings;
using RbiPlatform.Reporting.Operations;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.EndToEnd.Tests.Spine;

/// <summary>Who may write and read where, as PostgreSQL itself enforces it with the roles of infra/roles.sql.</summary>
[Collection(ServiceRoles.Collection)]
public sealed class RoleTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Each_service_does_all_its_work_with_a_role_that_writes_only_its_own_schema_and_reads_only_upstream()
    {
        var owner = await new PinnedStore("0.1.0").LoadDatabaseAsync();
        await using var database = NpgsqlDataSource.Create(owner);
        var sql = Sql.On(database);
        await ServiceRoles.GrantAsync(owner);
        foreach (var service in Services.All)
        {
            Assert.Equal([service.Schema], await SchemasAsync(sql, service, "insert, update, delete, truncate"));
            var upstream = Services.All.TakeWhile(other => other != service).Select(other => other.Schema);
            Assert.Empty((await SchemasAsync(sql, service, "select")).Except([service.Schema, .. upstream]));
        }

        // With no results, every stage of every service has to write.
        Assert.Equal(0, (await Rbi.RunAsync("rebuild", "--database", owner)).ExitCode);
        await using var broker = await Broker.StartAsync();
        await using var platform = await TestPlatform.StartApartAsync(broker, service =>
            ServiceRoles.ConnectionOf(service, owner)
        );

        await WorkAsync(platform);
        await ImportInBulkAsync(platform);
        await KeepAndSweepImagesAsync(platform, sql);

        foreach (var table in await ResultTablesAsync(sql))
        {
            await Eventually.TrueAsync($"{table} is filled", () =>
                sql.ValueAsync<bool>($"select exists (select from {table})", [], Cancellation)
            );
        }

        Assert.Equal(0, (await platform.Http.GetAsync<ReplayReport>("/api/v1/plans/live/replay")).Differences);
        Assert.Empty(
            await sql.ListAsync<string>(
                "select queue || ': ' || cause from operations.failed_messages",
                [],
                Cancellation
            )
        );
        await AdministerAsync(platform, broker);
        Assert.All(platform.Processes, process =>
            Assert.DoesNotContain("permission denied", process.Errors, StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task Reporting_shows_the_first_key_where_only_its_role_may_issue_one()
    {
        var owner = await Shared.NewDatabaseAsync();
        await ServiceRoles.GrantAsync(owner);
        await using var broker = await Broker.StartAsync();
        Rbi Serve(ServiceModule service) =>
            new([
                "serve",
                "--services",
                service.Name,
                "--database",
                ServiceRoles.ConnectionOf(service, owner),
                "--broker",
                $"{broker.Address}",
                "--urls",
                "http://127.0.0.1:0",
            ]);

        await using var ingestion = Serve(Services.All[0]);
        var address = await ingestion.AddressAsync();
        await using var reporting = Serve(Services.Reporting);
        await reporting.AddressAsync();

        var key = await Eventually.ValueAsync("the key is shown", () =>
            Task.FromResult(
                reporting
                    .Errors.Split(' ', '\n')
                    .FirstOrDefault(word => word.StartsWith("rbi_", StringComparison.Ordinal))
            )
        );
        using var admin = Requests.Client(address, key);
        Assert.Equal(HttpStatusCode.OK, (await admin.TryAsync(HttpMethod.Get, "/api/v1/imports")).StatusCode);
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
            await visit.PressAsync("Sign out");
            await visit.Page.WaitForURLAsync(url => url.Contains("/sign-in", StringComparison.Ordinal));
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

    private static async Task ImportInBulkAsync(TestPlatform platform)
    {
        var rows = Enumerable
            .Range(0, HistoryTransaction.FewestInBulk)
            .Select(n => $"bulk-{n / 10},Bulk,B-1,{2010 + n % 10}-01-01,{10 - n % 10 / 10.0}");
        var file = platform.Folder.Write(
            "bulk.csv",
            string.Join('\n', rows.Prepend("component,circuit,equipment,date,thickness_mm"))
        );

        var import = await platform.RunAsync("import", file, "--server", $"{platform.Ingestion.BaseAddress}", "--wait");

        Assert.True(import.ExitCode == 0, import.Errors);
    }

    private static async Task AdministerAsync(TestPlatform platform, Broker broker)
    {
        var issued = await platform.Http.PostAsync<IssuedKey>("/api/v1/keys", new { name = "short", role = "viewer" });
        var revoked = await platform.Http.TryAsync(HttpMethod.Delete, $"/api/v1/keys/{issued.Key.Id}");
        Assert.NotNull((await revoked.ReadAsync<ApiKey>()).Revoked);

        await using var connection = await broker.ConnectAsync();
        await using var channel = await connection.CreateChannelAsync();
        await channel.BasicPublishAsync("rbi.forecasting.posteriors", "", "unreadable"u8.ToArray());
        var failed = await Eventually.ValueAsync("the message is listed", async () =>
            (await platform.Http.GetAsync<FailedMessageList>("/api/v1/failed-messages")).Messages is [var first, ..]
                ? first
                : null
        );
        var left = await platform.AskAsync<FailedMessageList>("failed", "--discard", $"{failed.Id}");
        Assert.DoesNotContain(left.Messages, message => message.Id == failed.Id);
    }

    private static async Task KeepAndSweepImagesAsync(TestPlatform platform, Sql sql)
    {
        async Task<string> UploadAsync(int seed) =>
            (await (await platform.Http.UploadAsync(Pictures.Of(seed))).ReadAsync<StoredImage>()).Id;
        var (drawn, renewed, _) = (await UploadAsync(1), await UploadAsync(2), await UploadAsync(3));
        await platform.Http.PostAsync<DrawingAdded>(
            "/api/v1/equipment/B-1/drawings",
            new DrawingRequest("Shell", drawn)
        );
        await sql.ExecuteAsync(
            "update operations.images set unused_since = now() - interval '31 days'; update operations.answers set at = now() - interval '8 days'",
            [],
            Cancellation
        );
        await UploadAsync(2);

        await platform.Processes[0].DisposeAsync();
        Assert.DoesNotContain("permission denied", platform.Processes[0].Errors, StringComparison.Ordinal);
        await platform.ReviveAsync(0);

        await Eventually.TrueAsync("the stray image and the old answers are gone", () =>
            sql.ValueAsync<bool>(
                "select count(*) = 2 and not exists (select from operations.answers where at < now() - interval '7 days') from operations.images",
                [],
                Cancellation
            )
        );
        Assert.Equivalent(new[] { drawn, renewed }, await ImageStore.IdsAsync(sql, Cancellation), strict: true);
        Assert.Equal(drawn, await UploadAsync(1));
        Assert.Equal(Pictures.Of(1), await platform.Http.GetByteArrayAsync(ImageRoutes.AddressOf(drawn)));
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
