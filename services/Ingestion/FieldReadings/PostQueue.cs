using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;

namespace RbiPlatform.Ingestion.FieldReadings;

/// <summary>
/// Records posts that wait at the same time in one transaction. History has one writer, and a transaction costs far
/// more than a reading, so the queue moves faster the longer it gets.
/// </summary>
internal sealed class PostQueue(HistoryWriter writer, BatchRecorder recorder) : IDisposable
{
    private readonly SemaphoreSlim turn = new(1);
    private readonly List<Post> waiting = [];

    public async Task<BatchReceipt> RecordAsync(SentBatch batch, CancellationToken cancellation)
    {
        // A post with an Idempotency-Key needs a transaction of its own, which also stores its answer.
        if (CommandJournal.AwaitsAnswer)
        {
            return await recorder.RecordAsync(batch, cancellation);
        }

        var post = new Post(batch);
        lock (waiting)
        {
            waiting.Add(post);
        }

        try
        {
            await TakeTurnAsync(post, cancellation);
        }
        finally
        {
            lock (waiting)
            {
                waiting.Remove(post);
            }
        }

        return await post.Receipt.Task ?? await recorder.DeferAsync(batch, cancellation);
    }

    public void Dispose() => turn.Dispose();

    /// <summary>Whoever has the turn records for the others too, who then find their work done.</summary>
    private async Task TakeTurnAsync(Post post, CancellationToken cancellation)
    {
        await turn.WaitAsync(cancellation);
        try
        {
            while (!post.Receipt.Task.IsCompleted)
            {
                await using var transaction = await writer.BeginUnlessLongAsync(cancellation);
                if (transaction is null)
                {
                    DeferAll();
                }
                else
                {
                    await CommitAsync(transaction, TakeIndependent());
                }
            }
        }
        finally
        {
            turn.Release();
        }
    }

    /// <summary>It cannot be cancelled, because one sender who hangs up must not fail the others.</summary>
    private async Task CommitAsync(HistoryTransaction transaction, List<Post> posts)
    {
        try
        {
            var verdicts = await recorder.AppendAsync(
                transaction,
                posts.ConvertAll(post => post.Batch),
                CancellationToken.None
            );
            var position = await transaction.CommitStepAsync(CancellationToken.None);
            foreach (var (post, verdict) in posts.Zip(verdicts))
            {
                post.Receipt.SetResult(verdict.Receipt(position));
            }
        }
        catch (Exception error)
        {
            posts.ForEach(post => post.Receipt.TrySetException(error));
        }
    }

    /// <summary>The oldest posts, up to the first that names a component or an id of one before it.</summary>
    private List<Post> TakeIndependent()
    {
        var names = new HashSet<string?>();
        var readings = 0;
        lock (waiting)
        {
            var taken = new List<Post>();
            foreach (var post in waiting)
            {
                var own = post.Batch.Readings.SelectMany(reading => new[] { reading.Id, reading.Component }).ToList();
                if (readings >= IntakeLimits.BatchReadings || names.Overlaps(own))
                {
                    break;
                }

                names.UnionWith(own);
                readings += post.Batch.Readings.Count;
                taken.Add(post);
            }

            waiting.RemoveRange(0, taken.Count);
            return taken;
        }
    }

    private void DeferAll()
    {
        lock (waiting)
        {
            waiting.ForEach(post => post.Receipt.SetResult(null));
            waiting.Clear();
        }
    }

    private sealed class Post(SentBatch batch)
    {
        public SentBatch Batch => batch;

        /// <summary>Null if a long import holds the history.</summary>
        public TaskCompletionSource<BatchReceipt?> Receipt { get; } =
            new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
