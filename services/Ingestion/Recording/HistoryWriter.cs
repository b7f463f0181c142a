using Marten;
using Npgsql;
using RbiPlatform.History;

namespace RbiPlatform.Ingestion.Recording;

/// <summary>
/// The one way into history. Writers take turns, across all instances. So a check for duplicates cannot be overtaken, facts
/// become visible in the order of their positions, and the relay never has to guess whether a gap will still be filled.
/// </summary>
internal sealed class HistoryWriter(NpgsqlDataSource database, IDocumentStore store) : IDisposable
{
    /// <summary>Writers in this process queue here, so that they do not each hold a connection while they wait.</summary>
    private readonly SemaphoreSlim queue = new(1);

    /// <summary>Until the entry is disposed, history does not change but through it.</summary>
    public async Task<HistoryTransaction> BeginAsync(CancellationToken cancellation)
    {
        await queue.WaitAsync(cancellation);
        try
        {
            return new HistoryTransaction(
                await LockedTransaction.BeginAsync(database, LockName.History, cancellation),
                store,
                () => queue.Release()
            );
        }
        catch
        {
            queue.Release();
            throw;
        }
    }

    public void Dispose() => queue.Dispose();
}
