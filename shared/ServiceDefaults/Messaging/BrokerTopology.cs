using MassTransit;
using Microsoft.Extensions.Logging;
using Polly;
using Polly.Retry;
using RabbitMQ.Client;
using RbiPlatform.Contracts;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.ServiceDefaults.Messaging;

/// <summary>
/// RabbitMQ discards a message that no queue is bound for. So before anything is published, this declares the queues of all
/// five services, also of those that have never started.
/// </summary>
internal sealed partial class BrokerTopology(PlatformSetup setup, ILogger<BrokerTopology> logger) : IDisposable
{
    /// <summary>The exchange and the queue to which field apps publish plain JSON.</summary>
    public const string Readings = "rbi.readings";

    private readonly SemaphoreSlim oneAtATime = new(1);
    private bool declared;

    /// <summary>Publishes as a field app would, and waits for the broker's confirm.</summary>
    public async Task PublishReadingsAsync(byte[] json, CancellationToken cancellation)
    {
        await using var connection = await BrokerConnection
            .Factory(
                setup.Broker
                    ?? throw new RefusedException(
                        "These readings came from RabbitMQ. Start rbi with --broker to retry them."
                    )
            )
            .CreateConnectionAsync(cancellation);
        await using var channel = await connection.CreateChannelAsync(
            new CreateChannelOptions(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true),
            cancellation
        );
        await channel.BasicPublishAsync(
            Readings,
            "",
            mandatory: true,
            new BasicProperties { Persistent = true },
            json,
            cancellation
        );
    }

    /// <summary>Waits for as long as the broker is away.</summary>
    public async Task EnsureDeclaredAsync(CancellationToken cancellation)
    {
        if (declared || setup.Broker is not { } broker)
        {
            return;
        }

        var retryPolicy = new ResiliencePipelineBuilder()
            .AddRetry(
                new RetryStrategyOptions
                {
                    MaxRetryAttempts = int.MaxValue,
                    Delay = TimeSpan.FromMilliseconds(250),
                    MaxDelay = TimeSpan.FromSeconds(5),
                    BackoffType = DelayBackoffType.Exponential,
                    OnRetry = retry =>
                    {
                        LogWaiting(retry.Outcome.Exception?.GetBaseException().Message);
                        return default;
                    },
                }
            )
            .AddTimeout(TimeSpan.FromSeconds(30))
            .Build();
        await oneAtATime.WaitAsync(cancellation);
        try
        {
            if (!declared)
            {
                await retryPolicy.ExecuteAsync(async token => await DeclareAsync(broker, token), cancellation);
                declared = true;
            }
        }
        finally
        {
            oneAtATime.Release();
        }
    }

    public void Dispose() => oneAtATime.Dispose();

    /// <summary>A bus that deploys its endpoints and consumes nothing.</summary>
    private async Task DeclareAsync(Uri broker, CancellationToken cancellation)
    {
        var bus = Bus.Factory.CreateUsingRabbitMq(rabbit =>
        {
            BrokerConnection.ConfigureHost(rabbit, broker);
            rabbit.DeployTopologyOnly = true;
            foreach (var service in setup.All)
            {
                foreach (var consumer in service.Consumers)
                {
                    rabbit.ReceiveEndpoint(service.QueueOf(consumer), endpoint =>
                    {
                        endpoint.SetQuorumQueue();
                        endpoint.Consumer(consumer, _ =>
                            throw new InvalidOperationException("This bus consumes nothing.")
                        );
                    });
                }
            }
        });
        await bus.DeployAsync(cancellation);
    }

    [LoggerMessage(LogLevel.Warning, "Waiting for RabbitMQ: {Cause}")]
    private partial void LogWaiting(string? cause);
}
