using RbiPlatform.Assessment;
using RbiPlatform.Models.Dense;
using RbiPlatform.Reporting.OnDemand;
using RbiPlatform.ServiceDefaults.Http;

namespace RbiPlatform.EndToEnd.Tests.OnDemand;

public sealed class ComputeQueueTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_user_who_has_filled_their_share_is_refused_and_others_are_not()
    {
        using var queue = new ComputeQueue(new ComputeLimits { RunningPerUser = 1, WaitingPerUser = 1 });
        using var running = queue.For("ann", Cancellation);
        using var waiting = queue.For("ann", Cancellation);
        using var refused = queue.For("ann", Cancellation);
        using var other = queue.For("bob", Cancellation);
        await running.StepAsync(() => 1);
        var second = waiting.StepAsync(() => 2);

        var busy = await Assert.ThrowsAsync<BusyException>(() => refused.StepAsync(() => 3));
        Assert.Equal(429, busy.Status);
        Assert.Equal(4, await other.StepAsync(() => 4));
        Assert.False(second.IsCompleted);

        running.Dispose();
        Assert.Equal(2, await second);
    }

    [Fact]
    public async Task A_full_queue_refuses_until_one_who_waits_gives_up()
    {
        using var queue = new ComputeQueue(new ComputeLimits { Running = 1, Waiting = 1 });
        using var leaving = new CancellationTokenSource();
        using var running = queue.For("ann", Cancellation);
        using var waiting = queue.For("bob", leaving.Token);
        using var refused = queue.For("cat", Cancellation);
        using var later = queue.For("cat", Cancellation);
        await running.StepAsync(() => 1);
        var abandoned = waiting.StepAsync(() => 2);

        Assert.Equal(503, (await Assert.ThrowsAsync<BusyException>(() => refused.StepAsync(() => 3))).Status);

        await leaving.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => abandoned);
        var admitted = later.StepAsync(() => 4);
        running.Dispose();
        Assert.Equal(4, await admitted);
    }

    [Fact]
    public async Task A_short_computation_gets_the_core_between_two_steps_of_a_long_one()
    {
        using var queue = new ComputeQueue(new ComputeLimits { Cores = 1 });
        using var backtest = queue.For("ann", Cancellation);
        using var investigation = queue.For("bob", Cancellation);
        var begun = new TaskCompletionSource();
        var mayEnd = new TaskCompletionSource();
        var done = new List<string>();

        var longOne = backtest.ForEachAsync(["first circuit", "second circuit"], async (string circuit) =>
        {
            begun.TrySetResult();
            await mayEnd.Task;
            done.Add(circuit);
        });
        await begun.Task;
        var shortOne = investigation.StepAsync(() =>
        {
            done.Add("investigation");
            return true;
        });
        mayEnd.SetResult();
        await Task.WhenAll(longOne, shortOne);

        Assert.Equal(["first circuit", "investigation", "second circuit"], done);
    }

    [Fact]
    public async Task The_parallel_loops_of_a_step_keep_to_its_thread_and_stop_at_the_next_item()
    {
        Action<int, Action<int>>[] loops =
        [
            (count, work) => Cores.For(count, multiplyAdds: 1e12, work),
            (count, work) => InParallel.Map([.. Enumerable.Range(0, count)], item =>
                {
                    work(item);
                    return item;
                }),
        ];
        foreach (var loop in loops)
        {
            using var queue = new ComputeQueue(new ComputeLimits());
            using var leaving = new CancellationTokenSource();
            using var computation = queue.For("ann", leaving.Token);
            var threads = new System.Collections.Concurrent.ConcurrentBag<int>();
            void Work(int item)
            {
                threads.Add(Environment.CurrentManagedThreadId);
                if (item == 499)
                {
                    leaving.Cancel();
                }
            }

            await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
                computation.StepAsync(() =>
                {
                    loop(1_000, Work);
                    return true;
                })
            );

            Assert.Equal(500, threads.Count);
            Assert.Single(threads.Distinct());
        }
    }
}
