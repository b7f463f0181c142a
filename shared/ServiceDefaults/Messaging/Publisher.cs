using MassTransit;
using Microsoft.Extensions.Logging;
using Polly;
using Polly.Retry;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.ServiceDefaults.Messaging;

/// <summary>Publishes until the broker has confirmed, for as long as that takes. So a message may arrive twice.</summary>
internal sealed partial class Publisher(
    IBus bus,
    PlatformSetup setup,
    BrokerTopology topology,
    ILogger<Publisher> logger
)
{
    private const int HeadlinesInPage = 500;

    // A publish that is under way when the broker dies waits for its confirm for ever, so each attempt has a limit.
    private readonly ResiliencePipeline retryPolicy = new ResiliencePipelineBuilder()
        .AddRetry(
            new RetryStrategyOptions
            {
                ShouldHandle = retry => new ValueTask<bool>(
                    retry.Outcome.Exception is not null && !retry.Context.CancellationToken.IsCancellationRequested
                ),
                MaxRetryAttempts = int.MaxValue,
                Delay = TimeSpan.FromSeconds(1),
                OnRetry = retry =>
                {
                    LogWaiting(logger, retry.Outcome.Exception?.GetBaseException().Message);
                    return default;
                },
            }
        )
        .AddTimeout(TimeSpan.FromSeconds(10))
        .Build();

    public Task PublishAsync(object message, CancellationToken cancellation) =>
        PublishAllAsync([message], cancellation);

    /// <summary>In as many messages as keep each under 1 MB, and in one at least.</summary>
    /// <param name="headlines">Null if it is not known which components changed.</param>
    public Task PublishInPagesAsync(
        IEnumerable<ComponentHeadline>? headlines,
        Func<ComponentHeadline[]?, object> message,
        CancellationToken cancellation
    )
    {
        if (headlines is null)
        {
            return PublishAsync(message(null), cancellation);
        }

        // Headlines are for outside listeners. The next stage reads the stored result.
        var pages = setup.IsHeardOutside ? headlines.Chunk(HeadlinesInPage) : [];
        return PublishAllAsync(pages.DefaultIfEmpty([]).Select(page => message(page)), cancellation);
    }

    public async Task PublishAllAsync(IEnumerable<object> messages, CancellationToken cancellation)
    {
        foreach (var batch in messages.Chunk(50))
        {
            await retryPolicy.ExecuteAsync(
                async token => await PublishOnceAsync(batch, token).WaitAsync(token),
                cancellation
            );
        }
    }

    private async Task PublishOnceAsync(object[] messages, CancellationToken cancellation)
    {
        await topology.EnsureDeclaredAsync(cancellation);
        await Task.WhenAll(messages.Select(message => bus.Publish(message, cancellation)));
    }

    [LoggerMessage(LogLevel.Warning, "Waiting for the broker to take a message: {Cause}")]
    private static partial void LogWaiting(ILogger logger, string? cause);
}
