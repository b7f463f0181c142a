using Npgsql;

namespace RbiPlatform.History;

/// <summary>
/// A named lock for work that takes long, held across all processes until it is disposed or its process is gone. It
/// opens no transaction, because Marten's relay does not pass a gap in the history while an older transaction is
/// open.
/// </summary>
internal sealed class Claim : IAsyncDisposable
{
    private readonly NpgsqlConnection connection;
    private readonly SemaphoreSlim budget;

    private Claim(NpgsqlConnection connection, SemaphoreSlim budget)
    {
        this.connection = connection;
        this.budget = budget;
    }

    /// <summary>Null if another holds the lock.</summary>
    public static async Task<Claim?> TryTakeAsync(
        NpgsqlDataSource database,
        LockName name,
        CancellationToken cancellation
    )
    {
        var budget = ConnectionBudget.Of(database).Locks;
        await budget.WaitAsync(cancellation);
        var claim = new Claim(database.CreateConnection(), budget);
        var taken = false;
        try
        {
            await claim.connection.OpenAsync(cancellation);
            await using var command = new NpgsqlCommand(
                "select pg_try_advisory_lock(hashtextextended($1, 0))",
                claim.connection
            );
            command.Parameters.AddWithValue(name.Name);
            taken = await command.ExecuteScalarAsync(cancellation) is true;
            return taken ? claim : null;
        }
        finally
        {
            if (!taken)
            {
                await claim.DisposeAsync();
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        try
        {
            await using var command = new NpgsqlCommand("select pg_advisory_unlock_all()", connection);
            await command.ExecuteNonQueryAsync();
        }
        catch (Exception error) when (error is NpgsqlException or InvalidOperationException)
        {
            // The session has ended, and its lock with it.
        }
        finally
        {
            await connection.DisposeAsync();
            budget.Release();
        }
    }
}
