using System.Diagnostics;

namespace RbiPlatform.ServiceDefaults.Stages;

/// <summary>A key that waits for its stage, with what all its requests have asked for.</summary>
internal sealed class WaitingKey(RefreshRequest first)
{
    public string Key => first.Key;

    public CancellationToken Cancellation => first.Cancellation;

    /// <summary>Of the first request, so that its trace goes on through the result's announcement.</summary>
    public Activity? Trace { get; } = Activity.Current;

    public bool AnnouncesAgain { get; set; }

    /// <summary>False if another process held the key, and nothing was done.</summary>
    public TaskCompletionSource<bool> Done { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
}

/// <summary>
/// Hands a stage's waiting keys to it in batches. A batch costs the same few statements however many keys it has, so a
/// stage works faster the further it is behind. No key is in two batches at once.
/// </summary>
/// <param name="work">Returns the keys that another process holds.</param>
internal sealed class WaitingKeys(int mostBatches, Func<IReadOnlyList<WaitingKey>, Task<IReadOnlySet<string>>> work)
{
    /// <summary>Every key of a batch waits for all the others. Larger batches save few statements more, and lengthen that wait.</summary>
    public const int MostInBatch = 5;

    /// <summary>A key that has waited this long starts another batch, so that one slow circuit holds up no other.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(250);

    private static readonly TimeSpan PauseForHolder = TimeSpan.FromMilliseconds(50);

    private readonly Lock turn = new();
    private readonly OrderedDictionary<string, WaitingKey> waiting = new(StringComparer.Ordinal);
    private readonly HashSet<string> underWay = new(StringComparer.Ordinal);
    private int workers;

    public async Task WaitForAsync(RefreshRequest request)
    {
        var isDone = false;
        while (!isDone)
        {
            var (entry, isFirst) = Add(request);
            if (!isFirst && request.MayLeaveToAnother)
            {
                return;
            }

            Task done = entry.Done.Task;
            await done.WaitAsync(Patience, request.Cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (!done.IsCompleted)
            {
                StartWorker(unlessAtLeast: mostBatches);
            }

            isDone = await entry.Done.Task.WaitAsync(request.Cancellation);
        }
    }

    private (WaitingKey Entry, bool IsFirst) Add(RefreshRequest request)
    {
        lock (turn)
        {
            var isFirst =
                !waiting.TryGetValue(request.Key, out var entry) || entry.Cancellation.IsCancellationRequested;
            if (isFirst)
            {
                entry?.Done.SetResult(false);
                waiting[request.Key] = entry = new WaitingKey(request);
            }

            entry!.AnnouncesAgain |= request.AnnouncesAgain;
            StartWorker(unlessAtLeast: waiting.Count < MostInBatch ? 1 : mostBatches);
            return (entry, isFirst);
        }
    }

    private void StartWorker(int unlessAtLeast)
    {
        lock (turn)
        {
            if (workers >= unlessAtLeast)
            {
                return;
            }

            workers++;
        }

        // The worker outlives the request that started it, and must not inherit its context.
        using (ExecutionContext.SuppressFlow())
        {
            _ = Task.Run(WorkAsync);
        }
    }

    private async Task WorkAsync()
    {
        for (var batch = Next(finished: []); batch.Count > 0; batch = Next(finished: batch))
        {
            await RunAsync(batch);
        }
    }

    /// <summary>The oldest keys that are not under way. If there are none, the worker ends.</summary>
    private List<WaitingKey> Next(List<WaitingKey> finished)
    {
        lock (turn)
        {
            underWay.ExceptWith(finished.Select(entry => entry.Key));
            var batch = waiting.Values.Where(entry => !underWay.Contains(entry.Key)).Take(MostInBatch).ToList();
            foreach (var entry in batch)
            {
                waiting.Remove(entry.Key);
                underWay.Add(entry.Key);
            }

            workers -= batch.Count == 0 ? 1 : 0;
            return batch;
        }
    }

    /// <summary>If a batch fails, each key is tried alone, so that only the one at fault fails.</summary>
    private async Task RunAsync(List<WaitingKey> batch)
    {
        try
        {
            var held = await work(batch);
            if (held.Count == batch.Count)
            {
                await Task.Delay(PauseForHolder);
            }

            batch.ForEach(entry => entry.Done.SetResult(!held.Contains(entry.Key)));
        }
        catch (Exception error) when (batch is [var alone])
        {
            alone.Done.SetException(error);
        }
        catch (Exception)
        {
            foreach (var entry in batch)
            {
                // The batch may have failed after its commit.
                entry.AnnouncesAgain = true;
                await RunAsync([entry]);
            }
        }
    }
}
