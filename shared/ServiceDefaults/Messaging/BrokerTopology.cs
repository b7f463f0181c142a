using System.Reflection;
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
internal sealed partial class BrokerTopology(PlatformSetup setup, ILogger<BrokerTopology> logger)
{
    /// <summary>The exchange and the queue to which field apps publish plain JSON.</summary>
    public const string Readings = "rbi.readings";

    private bool declared;

    public static ConnectionFactory Factory(Uri broker)
    {
        var factory = new ConnectionFactory
        {
            Uri = broker,
            AutomaticRecoveryEnabled = false,
            RequestedConnectionTimeout = TimeSpan.FromSeconds(5),
        };
        factory.VirtualHost = factory.VirtualHost.Length == 0 ? "/" : factory.VirtualHost;
        return factory;
    }

    /// <summary>Publishes as a field app would, and waits for the broker's confirm.</summary>
    public async Task PublishReadingsAsync(byte[] json, CancellationToken cancellation)
    {
        await using var connection = await Factory(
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
            .Build();
        await retryPolicy.ExecuteAsync(async token => await DeclareAsync(broker, token), cancellation);
        declared = true;
    }

    /// <summary>The same shape as MassTransit's: message exchange, to an exchange named as the queue, to the queue.</summary>
    private async Task DeclareAsync(Uri broker, CancellationToken cancellation)
    {
        await using var connection = await Factory(broker).CreateConnectionAsync(cancellation);
        await using var channel = await connection.CreateChannelAsync(cancellationToken: cancellation);
        foreach (
            var (queue, consumer) in setup.All.SelectMany(service =>
                service.Consumers.Select(consumer => (service.QueueOf(consumer), consumer))
            )
        )
        {
            await channel.ExchangeDeclareAsync(
                queue,
                ExchangeType.Fanout,
                durable: true,
                cancellationToken: cancellation
            );
            await channel.QueueDeclareAsync(
                queue,
                true,
                false,
                false,
                new Dictionary<string, object?> { ["x-queue-type"] = "quorum" },
                cancellationToken: cancellation
            );
            await channel.QueueBindAsync(queue, queue, "", cancellationToken: cancellation);
            foreach (var exchange in Exchanges(consumer))
            {
                await channel.ExchangeDeclareAsync(
                    exchange,
                    ExchangeType.Fanout,
                    durable: true,
                    cancellationToken: cancellation
                );
                await channel.ExchangeBindAsync(queue, exchange, "", cancellationToken: cancellation);
            }
        }
    }

    private static IEnumerable<string> Exchanges(Type consumer) =>
        consumer
            .GetInterfaces()
            .Where(contract => contract.IsGenericType && contract.GetGenericTypeDefinition() == typeof(IConsumer<>))
            .Select(contract => contract.GetGenericArguments()[0])
            .Select(message =>
                message.GetCustomAttribute<EntityNameAttribute>()?.EntityName
                ?? throw new InvalidOperationException($"{message.Name} has no entity name.")
            );

    [LoggerMessage(LogLevel.Warning, "Waiting for RabbitMQ: {Cause}")]
    private partial void LogWaiting(string? cause);
}
