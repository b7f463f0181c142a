using MassTransit;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.History;

namespace RbiPlatform.ServiceDefaults.Stages;

internal static class StageMessages
{
    /// <summary>Keeps an instance that cannot take a message from receiving it again at full speed.</summary>
    private static readonly TimeSpan PauseBeforeReturning = TimeSpan.FromMilliseconds(500);

    /// <summary>Refreshes a key for a message, or leaves the message to a later release.</summary>
    public static Task RefreshAsync<TMessage>(this IStage stage, string key, ConsumeContext<TMessage> context)
        where TMessage : class => context.OrLeaveToLaterReleaseAsync(() => stage.RefreshAsync(context.RequestFor(key)));

    public static RefreshRequest RequestFor<TMessage>(this ConsumeContext<TMessage> context, string key)
        where TMessage : class =>
        new(key, context.CancellationToken) { AnnouncesAgain = !IsNews(context), MayLeaveToAnother = true };

    /// <summary>If the work meets something from a later release, the message goes back to its queue for a newer instance.</summary>
    public static async Task OrLeaveToLaterReleaseAsync<TMessage>(
        this ConsumeContext<TMessage> context,
        Func<Task> work
    )
        where TMessage : class
    {
        try
        {
            await work();
        }
        catch (LaterReleaseException later)
        {
            var queue = context.ReceiveContext.InputAddress;
            LogContext.Warning?.Log(
                "A message on {Queue} needs {Needed}, and is left to a later release. Upgrade this service.",
                queue.Segments[^1],
                later.Needed
            );

            // No other instance listens to a bus in memory. A later release catches up from the tables when it starts.
            if (queue.Scheme != "loopback")
            {
                await Task.Delay(PauseBeforeReturning, context.CancellationToken);
                await context.Forward(new Uri($"exchange:{queue.Segments[^1]}"));
            }
        }
    }

    /// <summary>
    /// Whether the message tells of something for the first time. If it finds its work done, whoever did it announces
    /// it. A reminder, and a message that comes again because its consumer died, cannot count on that.
    /// </summary>
    private static bool IsNews<TMessage>(ConsumeContext<TMessage> context)
        where TMessage : class =>
        !context.ReceiveContext.Redelivered
        && context.GetRetryAttempt() == 0
        && context.Message
            is MeasurementRecorded
                or PosteriorUpdated { Components: not null }
                or RiskForecasted { Components: not null }
                or PlanProposed { Components: not null };
}
