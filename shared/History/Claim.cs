using Npgsql;

namespace RbiPlatform.History;

/// <summary>
/// A named lock for work that takes long, held across all processes until it is disposed or its process is gone. It
/// opens no transaction, because Marten's relay does not pass a gap in the history while an older transaction is
/// open.
/// </summary>
internal sealed class Claim : IAsyncDisposable
{
    private readonly LockConnection session;
    private readonly LockName[] names;
    private bool isHandedOver;

    private Claim(LockConnection session, LockName[] names)
    {
        this.session = session;
        this.names = names;
    }

    /// <summary>Null if another holds the lock.</summary>
    public static Task<Claim?> TryTakeAsync(NpgsqlDataSource database, LockName name, CancellationToken cancellation) =>
        OpenAsync(database, "select pg_try_advisory_lock(hashtextextended($1, 0))", [name], cancellation);

    /// <summary>Waits for these locks, in their order.</summary>
    public static async Task<Claim> TakeAsync(
        NpgsqlDataSource database,
        LockName[] names,
        CancellationToken cancellation
    ) =>
        (await OpenAsync(database, "select true from pg_advisory_lock(hashtextextended($1, 0))", names, cancellation))!;

    /// <summary>Hands the locks over to a new transaction, with no moment in which another could take them.</summary>
    public async Task<LockedTransaction> IntoTransactionAsync(CancellationToken cancellation)
    {
        var transaction = new LockedTransaction(session, await session.Connection.BeginTransactionAsync(cancellation));
        try
        {
            foreach (var name in names)
            {
                await transaction.AlsoLockAsync(name, CancellationToken.None);
            }

            await transaction.Sql.ExecuteAsync("select pg_advisory_unlock_all()", [], CancellationToken.None);
        }
        catch
        {
            await transaction.Transaction.DisposeAsync();
            throw;
        }

        isHandedOver = true;
        return transaction;
    }

    public async ValueTask DisposeAsync()
    {
        if (isHandedOver)
        {
            return;
        }

        try
        {
            await using var command = new NpgsqlCommand("select pg_advisory_unlock_all()", session.Connection);
            await command.ExecuteNonQueryAsync();
        }
        catch (Exception error) when (error is NpgsqlException or InvalidOperationException)
        {
            // The session has ended, and its lock with it.
        }
        finally
        {
            await session.DisposeAsync();
        }
    }

    private static async Task<Claim?> OpenAsync(
        NpgsqlDataSource database,
        string take,
        LockName[] names,
        CancellationToken cancellation
    )
    {
        var claim = new Claim(await LockConnection.OpenAsync(database, cancellation), names);
        var taken = 0;
        try
        {
            foreach (var name in names)
            {
                await using var command = new NpgsqlCommand(take, claim.session.Connection);
                command.Parameters.AddWithValue(name.Name);
                if (await command.ExecuteScalarAsync(cancellation) is not true)
                {
                    return null;
                }

                taken++;
            }

            return claim;
        }
        finally
        {
            if (taken < names.Length)
            {
                await claim.DisposeAsync();
            }
        }
    }
}
