using Npgsql;

namespace RbiPlatform.History;

/// <summary>
/// A transaction that holds a named lock, across all processes, until it ends. A process that dies gives its locks up.
/// Disposing without a commit rolls back.
/// </summary>
internal sealed class Turn(NpgsqlConnection connection, NpgsqlTransaction transaction) : IAsyncDisposable
{
    /// <summary>The channel on which commits tell dashboards to look again.</summary>
    public const string ChangesChannel = "rbi_changes";

    public NpgsqlConnection Connection => connection;

    public NpgsqlTransaction Transaction => transaction;

    public Sql Sql => Sql.In(transaction);

    public static async Task<Turn> WaitAsync(NpgsqlDataSource database, string name, CancellationToken cancellation) =>
        (
            await BeginAsync(
                database,
                "select true from pg_advisory_xact_lock(hashtextextended($1, 0))",
                name,
                cancellation
            )
        )!;

    /// <summary>Null if another holds the lock.</summary>
    public static Task<Turn?> TryAsync(NpgsqlDataSource database, string name, CancellationToken cancellation) =>
        BeginAsync(database, "select pg_try_advisory_xact_lock(hashtextextended($1, 0))", name, cancellation);

    /// <param name="topic">What changed, for the pages that follow it: a table's name, or "history".</param>
    public async Task CommitAsync(string topic, CancellationToken cancellation)
    {
        await Sql.ExecuteAsync($"select pg_notify('{ChangesChannel}', $1)", [topic], cancellation);
        await transaction.CommitAsync(CancellationToken.None);
    }

    public async ValueTask DisposeAsync()
    {
        await transaction.DisposeAsync();
        await connection.DisposeAsync();
    }

    private static async Task<Turn?> BeginAsync(
        NpgsqlDataSource database,
        string take,
        string name,
        CancellationToken cancellation
    )
    {
        var connection = await database.OpenConnectionAsync(cancellation);
        Turn? held = null;
        try
        {
            var turn = new Turn(connection, await connection.BeginTransactionAsync(cancellation));
            if (await turn.Sql.ValueAsync<bool>(take, [name], cancellation))
            {
                held = turn;
            }

            return held;
        }
        finally
        {
            if (held is null)
            {
                await connection.DisposeAsync();
            }
        }
    }
}
