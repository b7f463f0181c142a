using MassTransit;
using RbiPlatform.Contracts.Messages;

namespace RbiPlatform.ServiceDefaults.Stages;

internal static class StageMessages
{
    /// <summary>Keeps an instance that cannot take a message from receiving it again at full speed.</summary>
    private static readonly TimeSpan PauseBeforeReturning = TimeSpan.FromMilliseconds(500);

    /// <summary>Refreshes a key for a message. One that needs a later release goes back to its queue, for an instance that has it.</summary>
    public static Task RefreshAsync<TMessage>(this IStage stage, string key, ConsumeContext<TMessage> context)
        where TMessage : class => stage.RefreshAsync([key], context);

    public static async Task RefreshAsync<TMessage>(
        this IStage stage,
        IEnumerable<string> keys,
        ConsumeContext<TMessage> context
    )
        where TMessage : class
    {
        var needsLaterRelease = false;
        var news = FirstNews(context);
        foreach (var key in keys)
        {
            // In a burst most messages find their work done, and must cost nothing, or their queue would never drain.
            if (news is not null && stage.HasReached(key, news))
            {
                continue;
            }

            var outcome = await stage.RefreshAsync(key, context.CancellationToken, announcesAgain: news is null);
            needsLaterRelease |= outcome == RefreshOutcome.NeedsLaterRelease;
        }

        // No other instance listens to a bus in memory. A later release catches up from the tables when it starts.
        var queue = context.ReceiveContext.InputAddress;
        if (needsLaterRelease && queue.Scheme != "loopback")
        {
            await Task.Delay(PauseBeforeReturning, context.CancellationToken);
            await context.Forward(new Uri($"exchange:{queue.Segments[^1]}"));
        }
    }

    /// <summary>
    /// The version that a message tells of for the first time. If it finds its work done, whoever did it announces it.
    /// Null for a reminder, and for a message that comes again because its consumer died: they cannot count on that.
    /// </summary>
    private static ResultVersion? FirstNews<TMessage>(ConsumeContext<TMessage> context)
        where TMessage : class =>
        context.Message switch
        {
            _ when context.ReceiveContext.Redelivered || context.GetRetryAttempt() > 0 => null,
            MeasurementRecorded readings => new ResultVersion(readings.Position, DateOnly.MinValue, 0),
            PosteriorUpdated { Components: not null } posterior => posterior.Version,
            RiskForecasted { Components: not null } forecast => forecast.Version,
            PlanProposed { Components: not null } proposal => proposal.Version,
            _ => null,
        };
}
