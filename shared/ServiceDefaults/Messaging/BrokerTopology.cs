using System.Reflection;
using MassTransit;
using RabbitMQ.Client;
using RbiPlatform.Contracts;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.ServiceDefaults.Messaging;

/// <summary>
/// RabbitMQ discards a message that no queue is bound for. So before anything is published, this declares the queues of all
/// five services, also of those that have never started.
/// </summary>
/// <remarks>
/// It uses the plain client. MassTransit can deploy a topology with a bus of its own, but about once in a thousand
/// times that bus never stops, and cannot be cancelled.
/// </remarks>
internal sealed class BrokerTopology(PlatformSetup setup)
{
    /// <summary>The exchange and the queue to which field apps publish plain JSON.</summary>
    public const string Readings = "rbi.readings";

    /// <summary>The same, for process samples.</summary>
    public const string Process = "rbi.process";

    private static readonly Dictionary<string, object?> Quorum = new() { ["x-queue-type"] = "quorum" };

    private volatile bool isDeclared;

    /// <summary>Publishes as a field app would, and waits for the broker's confirm.</summary>
    public async Task PublishPlainAsync(string exchange, byte[] json, CancellationToken cancellation)
    {
        await using var connection = await BrokerConnection
            .Factory(
                setup.Broker
                    ?? throw new RefusedException(
                        "This message came from RabbitMQ. Start rbi with --broker to retry it."
                    )
            )
            .CreateConnectionAsync(cancellation);
        await using var channel = await connection.CreateChannelAsync(
            new CreateChannelOptions(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true),
            cancellation
        );
        await channel.BasicPublishAsync(
            exchange,
            "",
            mandatory: true,
            new BasicProperties { Persistent = true },
            json,
            cancellation
        );
    }

    /// <summary>Declaring again is harmless, so callers need not take turns.</summary>
    public async Task EnsureDeclaredAsync(CancellationToken cancellation)
    {
        if (isDeclared || setup.Broker is not { } broker)
        {
            return;
        }

        await using var connection = await BrokerConnection.Factory(broker).CreateConnectionAsync(cancellation);
        await using var channel = await connection.CreateChannelAsync(cancellationToken: cancellation);
        foreach (var service in setup.All)
        {
            foreach (var consumer in service.Consumers)
            {
                await DeclareAsync(channel, service.QueueOf(consumer), ExchangesOf(consumer), cancellation);
            }
        }

        isDeclared = true;
    }

    /// <summary>As MassTransit lays it out: each message's exchange feeds one that is named after the queue.</summary>
    private static async Task DeclareAsync(
        IChannel channel,
        string queue,
        IEnumerable<string> sources,
        CancellationToken cancellation
    )
    {
        await channel.QueueDeclareAsync(
            queue,
            durable: true,
            exclusive: false,
            autoDelete: false,
            Quorum,
            cancellationToken: cancellation
        );
        await channel.ExchangeDeclareAsync(queue, ExchangeType.Fanout, durable: true, cancellationToken: cancellation);
        await channel.QueueBindAsync(queue, queue, "", cancellationToken: cancellation);
        foreach (var source in sources)
        {
            await channel.ExchangeDeclareAsync(
                source,
                ExchangeType.Fanout,
                durable: true,
                cancellationToken: cancellation
            );
            await channel.ExchangeBindAsync(queue, source, "", cancellationToken: cancellation);
        }
    }

    private static IEnumerable<string> ExchangesOf(Type consumer) =>
        consumer
            .GetInterfaces()
            .Where(role => role.IsGenericType && role.GetGenericTypeDefinition() == typeof(IConsumer<>))
            .Select(role => ExchangeOf(role.GenericTypeArguments[0]));

    private static string ExchangeOf(Type message) =>
        message.GetCustomAttribute<EntityNameAttribute>()?.EntityName
        ?? throw new InvalidOperationException($"{message.Name} must name its exchange with an EntityName attribute.");
}
