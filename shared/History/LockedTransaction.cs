using Npgsql;

namespace RbiPlatform.History;

/// <summary>
/// A transaction that holds a named lock, across all processes, until it ends. A process that dies gives its locks up.
/// Disposing without a commit rolls back.
/// </summary>
internal sealed class LockedTransaction(NpgsqlConnection connection, NpgsqlTransaction transaction) : IAsyncDisposable
{
    public NpgsqlConnection Connection => connection;

    public NpgsqlTransaction Transaction => transaction;

    public Sql Sql => Sql.In(transaction);

    public static async Task<LockedTransaction> BeginAsync(
        NpgsqlDataSource database,
        LockName name,
        CancellationToken cancellation
    ) =>
        (
            await OpenAsync(
                database,
                "select true from pg_advisory_xact_lock(hashtextextended($1, 0))",
                name,
                cancellation
            )
        )!;

    /// <summary>Null if another holds the lock.</summary>
    public static Task<LockedTransaction?> TryBeginAsync(
        NpgsqlDataSource database,
        LockName name,
        CancellationToken cancellation
    ) => OpenAsync(database, "select pg_try_advisory_xact_lock(hashtextextended($1, 0))", name, cancellation);

    public async Task CommitAndNotifyAsync(ChangeTopic topic, CancellationToken cancellation)
    {
        await Sql.ExecuteAsync(topic.NotifySql, [], cancellation);
        await transaction.CommitAsync(CancellationToken.None);
    }

    public async ValueTask DisposeAsync()
    {
        await transaction.DisposeAsync();
        await connection.DisposeAsync();
    }

    private static async Task<LockedTransaction?> OpenAsync(
        NpgsqlDataSource database,
        string take,
        LockName name,
        CancellationToken cancellation
    )
    {
        var connection = await database.OpenConnectionAsync(cancellation);
        LockedTransaction? held = null;
        try
        {
            var locked = new LockedTransaction(connection, await connection.BeginTransactionAsync(cancellation));
            if (await locked.Sql.ValueAsync<bool>(take, [name.Name], cancellation))
            {
                held = locked;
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
