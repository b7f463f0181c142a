using System.Net;
using RbiPlatform.EndToEnd.Tests.Coordination;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.Reporting.OnDemand;

namespace RbiPlatform.EndToEnd.Tests.OnDemand;

public sealed class QueuedRequestTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Requests_and_pages_wait_leave_the_queue_when_they_are_left_and_are_refused_when_it_is_full()
    {
        await using var platform = await InProcessPlatform.StartAsync(
            InProcessPlatform.Setup(await Shared.NewDatabaseAsync())
        );
        await platform.AddWallAsync("elbow", "crude");
        await platform.SettleAsync();
        var queue = platform.Get<ComputeQueue>();
        Task UntilWaitingAsync(int count) =>
            Eventually.TrueAsync($"{count} wait", () => Task.FromResult(queue.Waiting == count));
        var places = await Task.WhenAll(
            Enumerable.Range(0, queue.Limits.Running).Select(_ => queue.AdmitAsync(Cancellation))
        );

        using var giveUp = new CancellationTokenSource();
        var request = platform.Http.GetAsync("/api/v1/replay", giveUp.Token);
        await UntilWaitingAsync(1);
        await giveUp.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => request);
        await UntilWaitingAsync(0);

        await using var visit = await Visit.StartAsync(platform.Http.BaseAddress!, platform.Key, "/backtest");
        await visit.PressAsync("Run backtest");
        await UntilWaitingAsync(1);
        await visit.FollowAsync("Plans");
        await UntilWaitingAsync(0);

        await visit.GoAsync("/changes");
        await UntilWaitingAsync(1);
        await visit.GoAsync("/backtest");
        await UntilWaitingAsync(0);

        using var crowd = new CancellationTokenSource();
        _ = Task.WhenAll(Enumerable.Range(0, queue.Limits.Waiting).Select(_ => queue.AdmitAsync(crowd.Token)));
        string[] computed =
        [
            "replay",
            "plans/live/replay",
            "backtest",
            "known-on/2025-01-01",
            "what-changed",
            "trend",
            "components/elbow/investigation",
            "plans/live/export?format=html",
        ];
        foreach (var path in computed)
        {
            var refused = await platform.Http.GetAsync($"/api/v1/{path}", Cancellation);
            Assert.Equal((path, HttpStatusCode.ServiceUnavailable), (path, refused.StatusCode));
            Assert.NotNull(refused.Headers.RetryAfter);
        }

        await visit.PressAsync("Run backtest");
        await visit.SeesAsync("its queue is full. Try again in a moment.");

        await crowd.CancelAsync();
        Array.ForEach(places, place => place.Dispose());
        await visit.PressAsync("Run backtest");
        await visit.SeesAsync("A model for each circuit");
    }
}
