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

    private Claim(LockConnection session) => this.session = session;

    /// <summary>Null if another holds the lock.</summary>
    public static async Task<Claim?> TryTakeAsync(
        NpgsqlDataSource database,
        LockName name,
        CancellationToken cancellation
    )
    {
        var claim = new Claim(await LockConnection.OpenAsync(database, cancellation));
        var taken = false;
        try
        {
            await using var command = new NpgsqlCommand(
                "select pg_try_advisory_lock(hashtextextended($1, 0))",
                claim.session.Connection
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
}
