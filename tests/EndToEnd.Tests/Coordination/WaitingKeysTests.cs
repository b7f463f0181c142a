using System.Threading.Channels;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.EndToEnd.Tests.Coordination;

/// <summary>How a stage's requests become batches. The test ends each batch itself.</summary>
public sealed class WaitingKeysTests
{
    private readonly Channel<Batch> started = Channel.CreateUnbounded<Batch>();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task All_keys_that_arrive_during_a_batch_make_up_the_next_one()
    {
        var keys = Keys(mostBatches: 1);
        var first = Ask(keys, "A");
        var running = await NextAsync();

        Task[] later = [Ask(keys, "B"), Ask(keys, "A"), Ask(keys, "C"), Ask(keys, "B")];
        running.End();
        await first;

        var next = await NextAsync();
        Assert.Equal(["B", "A", "C"], next.Keys);
        Assert.DoesNotContain(later, request => request.IsCompleted);
        next.End();
        await Task.WhenAll(later);
    }

    [Fact]
    public async Task A_message_leaves_its_work_only_to_a_request_that_has_not_begun()
    {
        var keys = Keys(mostBatches: 1);
        var message = new RefreshRequest("A", Cancellation) { MayLeaveToAnother = true, AnnouncesAgain = false };
        _ = keys.WaitForAsync(message);
        var running = await NextAsync();

        var second = keys.WaitForAsync(message);
        var reminder = keys.WaitForAsync(message with { AnnouncesAgain = true });

        Assert.False(second.IsCompleted);
        Assert.True(reminder.IsCompletedSuccessfully);
        running.End();
        Assert.True(Assert.Single((await NextAsync()).Entries).AnnouncesAgain);
    }

    [Fact]
    public async Task A_slow_key_holds_up_no_other_and_is_never_in_two_batches()
    {
        var keys = Keys(mostBatches: 2);
        _ = Ask(keys, "slow");
        var slow = await NextAsync();

        _ = Ask(keys, "slow");
        var quick = Ask(keys, "quick");

        var beside = await NextAsync();
        Assert.Equal(["quick"], beside.Keys);
        beside.End();
        await quick;
        slow.End();
        Assert.Equal(["slow"], (await NextAsync()).Keys);
    }

    [Fact]
    public async Task When_a_batch_fails_only_the_key_at_fault_does()
    {
        var keys = Keys(mostBatches: 1);
        _ = Ask(keys, "first");
        var first = await NextAsync();
        var bad = Ask(keys, "bad");
        var good = Ask(keys, "good");
        first.End();

        (await NextAsync()).Fail();
        (await NextAsync()).Fail();
        var alone = await NextAsync();
        alone.End();

        await Assert.ThrowsAsync<InvalidOperationException>(() => bad);
        await good;
        Assert.Equal(["good"], alone.Keys);
    }

    [Fact]
    public async Task A_key_that_another_process_holds_is_tried_until_it_is_free()
    {
        var keys = Keys(mostBatches: 1);
        var request = Ask(keys, "A");

        (await NextAsync()).End(held: "A");
        var again = await NextAsync();

        Assert.False(request.IsCompleted);
        again.End();
        await request;
    }

    private static Task Ask(WaitingKeys keys, string key) => keys.WaitForAsync(new RefreshRequest(key, Cancellation));

    private WaitingKeys Keys(int mostBatches) => new(mostBatches, entries =>
        {
            var batch = new Batch(entries);
            started.Writer.TryWrite(batch);
            return batch.Outcome.Task;
        });

    private Task<Batch> NextAsync() =>
        started.Reader.ReadAsync(Cancellation).AsTask().WaitAsync(Eventually.Limit, Cancellation);

    private sealed record Batch(IReadOnlyList<WaitingKey> Entries)
    {
        public TaskCompletionSource<IReadOnlySet<string>> Outcome { get; } = new();

        public IEnumerable<string> Keys => Entries.Select(entry => entry.Key);

        public void End(params string[] held) => Outcome.SetResult(held.ToHashSet());

        public void Fail() => Outcome.SetException(new InvalidOperationException("The batch failed."));
    }
}
