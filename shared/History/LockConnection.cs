using Npgsql;

namespace RbiPlatform.History;

/// <summary>An open connection that counts against <see cref="ConnectionBudget.Locks"/> until it is disposed.</summary>
internal sealed class LockConnection : IAsyncDisposable
{
    private readonly SemaphoreSlim budget;

    private LockConnection(NpgsqlConnection connection, SemaphoreSlim budget)
    {
        Connection = connection;
        this.budget = budget;
    }

    public NpgsqlConnection Connection { get; }

    public static async Task<LockConnection> OpenAsync(NpgsqlDataSource database, CancellationToken cancellation)
    {
        var budget = ConnectionBudget.Of(database).Locks;
        await budget.WaitAsync(cancellation);
        try
        {
            return new LockConnection(await database.OpenConnectionAsync(cancellation), budget);
        }
        catch
        {
            budget.Release();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        try
        {
            await Connection.DisposeAsync();
        }
        finally
        {
            budget.Release();
        }
    }
}
