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
        foreach (var key in keys)
        {
            var outcome = await stage.RefreshAsync(
                key,
                context.CancellationToken,
                announcesAgain: !IsFirstNews(context)
            );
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
    /// If such a message finds its work done, whoever did it announces it. A reminder, or a message that comes again
    /// because its consumer died, cannot count on that.
    /// </summary>
    private static bool IsFirstNews<TMessage>(ConsumeContext<TMessage> context)
        where TMessage : class =>
        context.Message
            is MeasurementRecorded
                or PosteriorUpdated { Components: not null }
                or RiskForecasted { Components: not null }
        && !context.ReceiveContext.Redelivered
        && context.GetRetryAttempt() == 0;
}
