using Marten;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Recording;

/// <summary>The turn to write history, held without a transaction while files are read and checked.</summary>
internal sealed class LongTurn(Claim claim, IDocumentStore store, HistoryReader reader, Action release)
    : IAsyncDisposable
{
    /// <summary>Opens the one transaction. It fails if the claim was lost meanwhile.</summary>
    public async Task<T> CommitAsync<T>(Decision<T> decision, IProgress<int> progress, CancellationToken cancellation)
    {
        await using var transaction = new HistoryTransaction(
            await claim.BeginAsync(cancellation),
            store,
            reader,
            () => { }
        );
        return await transaction.CommitAsync(decision, cancellation, progress);
    }

    public async ValueTask DisposeAsync()
    {
        try
        {
            await claim.DisposeAsync();
        }
        finally
        {
            release();
        }
    }
}
