using Npgsql;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History;
using RbiPlatform.Host.Serving;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.EndToEnd.Tests.Spine;

[Collection(ServiceRoles.Collection)]
public sealed class ForbiddenStatementTests
{
    /// <summary>Each statement, and the schemas of the services for which it may have an effect.</summary>
    private static readonly (string Statement, string[] Allowed)[] Statements =
    [
        .. new[] { "ingestion", "design" }.SelectMany(store =>
            new (string, string[])[]
            {
                ($"insert into {store}.mt_streams (id, version) values ('new', 0)", [store]),
                ($"update {store}.mt_events set data = '{{}}'", []),
                ($"delete from {store}.mt_events", []),
                ($"truncate {store}.mt_events", []),
                ($"update {store}.mt_streams set is_archived = true", []),
                ($"delete from {store}.mt_streams", []),
                ($"select {store}.mt_archive_stream('stream')", []),
            }
        ),
        ("insert into access.keys values (gen_random_uuid(), 'mine', 'admin', 'x', now(), 'me')", ["reporting"]),
        ("update access.keys set revoked_at = now()", ["reporting"]),
        ("update access.keys set role = 'admin'", []),
        ("delete from access.keys", []),
        ("select from access.signing_key", ["reporting"]),
        ("update access.signing_key set private_key = ''", []),
        ("delete from access.signing_key", []),
        ("select from access.session_keys", ["reporting"]),
        ("insert into access.session_keys values ('mine', '')", ["reporting"]),
        ("delete from access.ended_sign_ins", ["reporting"]),
        ("select from operations.answers", ["ingestion", "design", "reporting"]),
        ("update operations.answers set answer = ''", []),
        ("delete from operations.answers", ["ingestion"]),
        ("select content from operations.uploads", ["ingestion"]),
        ("delete from operations.failed_messages", ["reporting"]),
        ("delete from operations.migrations", []),
        ("select content from operations.images", ["reporting"]),
        ("update operations.images set content = ''", []),
        ("truncate operations.images", []),
        ("update operations.images set unused_since = '2000-01-01'", []),
        ("update operations.images set unused_since = now() where id = 'used'", []),
        ("delete from operations.images where id in ('used', 'new')", []),
        ("delete from operations.images where id = 'lapsed'", ["ingestion"]),
    ];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Each_role_is_denied_what_it_does_not_need_even_if_it_was_once_granted()
    {
        var owner = await Shared.NewDatabaseAsync();
        await ServiceRoles.GrantAsync(owner);
        await using var database = NpgsqlDataSource.Create(owner);
        await Sql.On(database)
            .ExecuteAsync(
                """
                insert into operations.images values ('used', '', null), ('new', '', now()), ('lapsed', '', '2000-01-01');
                grant all on all tables in schema ingestion, design, access, operations
                    to rbi_ingestion, rbi_updating, rbi_forecasting, rbi_design, rbi_reporting
                """,
                [],
                Cancellation
            );

        await ServiceRoles.GrantAsync(owner);

        foreach (var (statement, allowed) in Statements)
        {
            foreach (var service in Services.All)
            {
                var isAllowed = await IsAllowedAsync(service, owner, statement);
                Assert.True(
                    isAllowed == allowed.Contains(service.Schema),
                    $"{service.Name} {(isAllowed ? "may" : "may not")}: {statement}"
                );
            }
        }
    }

    private static async Task<bool> IsAllowedAsync(ServiceModule service, string owner, string statement)
    {
        await using var connection = new NpgsqlConnection($"{ServiceRoles.ConnectionOf(service, owner)};Pooling=false");
        await connection.OpenAsync(Cancellation);
        await using var undone = await connection.BeginTransactionAsync(Cancellation);
        try
        {
            // A policy denies by hiding rows, without an error.
            return await Sql.On(connection).ExecuteAsync(statement, [], Cancellation) != 0
                || !statement.Contains("operations.images", StringComparison.Ordinal);
        }
        catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.InsufficientPrivilege)
        {
            return false;
        }
    }
}
