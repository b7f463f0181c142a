using System.Diagnostics;
using Marten;
using Npgsql;
using RbiPlatform.History;

namespace RbiPlatform.Ingestion.Recording;

/// <summary>
/// The one way into history. Writers take turns, across all instances. So a check for duplicates cannot be overtaken, facts
/// become visible in the order of their positions, and the relay never has to guess whether a gap will still be filled.
/// </summary>
internal sealed class HistoryWriter(NpgsqlDataSource database, IDocumentStore store, HistoryReader reader) : IDisposable
{
    private static readonly TimeSpan LookAgainAfter = TimeSpan.FromMilliseconds(150);

    /// <summary>One look serves all who wait, or a queue of posts would slow the writer that it waits for.</summary>
    private Task<bool> lastLook = Task.FromResult(false);
    private long lookedAt;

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
                reader,
                () => queue.Release()
            );
        }
        catch
        {
            queue.Release();
            throw;
        }
    }

    /// <summary>For an import or its withdrawal. Field apps do not wait for such a writer.</summary>
    public async Task<LongTurn> ClaimAsync(CancellationToken cancellation)
    {
        await queue.WaitAsync(cancellation);
        try
        {
            var claim = await Claim.TakeAsync(database, [LockName.History, LockName.LongWrite], cancellation);
            return new LongTurn(claim, store, reader, () => queue.Release());
        }
        catch
        {
            queue.Release();
            throw;
        }
    }

    /// <summary>Null if a long writer has the turn, in any process.</summary>
    public async Task<HistoryTransaction?> BeginUnlessLongAsync(CancellationToken cancellation)
    {
        using var giveUp = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var turn = BeginAsync(giveUp.Token);
        while (await Task.WhenAny(turn, Task.Delay(LookAgainAfter, CancellationToken.None)) != turn)
        {
            if (await SharedLookAsync())
            {
                await giveUp.CancelAsync();
            }
        }

        try
        {
            return await turn;
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return null;
        }
    }

    public void Dispose() => queue.Dispose();

    private Task<bool> SharedLookAsync()
    {
        lock (queue)
        {
            if (lastLook.IsCompleted && Stopwatch.GetElapsedTime(lookedAt) > LookAgainAfter / 2)
            {
                lookedAt = Stopwatch.GetTimestamp();
                lastLook = IsLongWriterActiveAsync();
            }

            return lastLook;
        }
    }

    /// <summary>It must not throw, or the turn that is being awaited would be taken and never given back.</summary>
    private async Task<bool> IsLongWriterActiveAsync()
    {
        try
        {
            return await Sql.On(database)
                .ValueAsync<bool>(
                    "select not pg_try_advisory_xact_lock_shared(hashtextextended($1, 0))",
                    [LockName.LongWrite.Name],
                    CancellationToken.None
                );
        }
        catch (NpgsqlException)
        {
            return false;
        }
    }
}
