using DbUp.Engine;
using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History;
using RbiPlatform.Reporting;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.EndToEnd.Tests.Compatibility;

public sealed class MigrationTests
{
    private static readonly SqlScript Create = new("001-create", "create table trial.walls (id text)");
    private static readonly SqlScript AddColumn = new(
        "002-add",
        "alter table trial.walls add column mm float8 default 7"
    );

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_migration_runs_once_keeps_the_rows_and_leaves_nothing_behind_if_it_fails()
    {
        await using var database = NpgsqlDataSource.Create(await Shared.NewDatabaseAsync());
        await new SchemaMigrations("trial", [Create]).ApplyAsync(database, Cancellation);
        await Sql.On(database).ExecuteAsync("insert into trial.walls values ('A')", [], Cancellation);

        var broken = new SchemaMigrations(
            "trial",
            [Create, new SqlScript("002-add", $"{AddColumn.Contents}; select 1 / 0")]
        );
        await Assert.ThrowsAsync<PostgresException>(() => broken.ApplyAsync(database, Cancellation));
        var mended = new SchemaMigrations("trial", [Create, AddColumn]);
        await mended.ApplyAsync(database, Cancellation);
        await mended.ApplyAsync(database, Cancellation);

        Assert.Equal(
            7,
            await Sql.On(database).ValueAsync<double>("select mm from trial.walls where id = 'A'", [], Cancellation)
        );
    }

    [Theory]
    [InlineData("serve", "--urls", "http://127.0.0.1:0")]
    [InlineData("rebuild")]
    [InlineData("backup", "never-written.gz")]
    public async Task A_store_that_a_later_release_has_migrated_is_refused(params string[] command)
    {
        var connection = await Shared.NewDatabaseAsync();
        await using var database = NpgsqlDataSource.Create(connection);
        var released = ReportingService.Module.Migrations;
        var later = released with { Scripts = [.. released.Scripts, new SqlScript("999-later", "select 1")] };
        await later.ApplyAsync(database, Cancellation);

        var result = await Rbi.RunAsync([.. command, "--database", connection]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("upgraded by a later release", result.Errors, StringComparison.Ordinal);
        Assert.False(
            await Sql.On(database)
                .ValueAsync<bool>(
                    "select exists (select from pg_namespace where nspname = 'ingestion')",
                    [],
                    Cancellation
                )
        );
    }
}
