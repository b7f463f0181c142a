using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;
using RbiPlatform.ServiceDefaults.Observability;

namespace RbiPlatform.Ingestion.Recording;

/// <summary>Takes plain JSON from RabbitMQ, and acknowledges it once it is durable.</summary>
/// <remarks>It bypasses MassTransit, whose deserializer would fault on a malformed message before it could be put in quarantine.</remarks>
internal abstract partial class PlainQueue(string name, PlatformSetup setup, FailedMessages failures, ILogger logger)
    : BackgroundService,
        IHealthCheck
{
    /// <summary>Low, because a message may be as large as the broker allows.</summary>
    private const int Prefetch = 2;

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(2);

    private volatile bool isConsuming;

    private string Failed => $"{name}_error";

    public Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    ) =>
        Task.FromResult(
            setup.Broker is null || isConsuming
                ? HealthCheckResult.Healthy()
                : HealthCheckResult.Unhealthy($"Nothing takes messages from {name}.")
        );

    /// <summary>Returns once the message is durable, in history or in a list of what was refused.</summary>
    protected abstract Task RecordAsync(ReadOnlyMemory<byte> body, string by, CancellationToken stopping);

    protected Task ListAsFailedAsync(string cause, ReadOnlyMemory<byte> body) =>
        failures.KeepAsync(name, cause, body.ToArray());

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (setup.Broker is { } broker)
        {
            try
            {
                await ConsumeAsync(broker, stoppingToken);
            }
            catch (Exception error) when (!stoppingToken.IsCancellationRequested)
            {
                LogWaiting(name, error.GetBaseException().Message);
            }

            isConsuming = false;
            await Task.Delay(Pause, stoppingToken);
        }
    }

    private async Task ConsumeAsync(Uri broker, CancellationToken stopping)
    {
        await using var connection = await BrokerConnection.Factory(broker).CreateConnectionAsync(stopping);
        await using var channel = await connection.CreateChannelAsync(cancellationToken: stopping);
        await channel.QueueDeclareAsync(
            Failed,
            true,
            false,
            false,
            new Dictionary<string, object?> { ["x-queue-type"] = "quorum" },
            cancellationToken: stopping
        );
        var arguments = new Dictionary<string, object?>
        {
            ["x-queue-type"] = "quorum",
            ["x-dead-letter-exchange"] = "",
            ["x-dead-letter-routing-key"] = Failed,
        };
        await channel.QueueDeclareAsync(name, true, false, false, arguments, cancellationToken: stopping);
        await channel.ExchangeDeclareAsync(name, ExchangeType.Fanout, durable: true, cancellationToken: stopping);
        await channel.QueueBindAsync(name, name, "", cancellationToken: stopping);
        await channel.BasicQosAsync(0, Prefetch, false, stopping);

        var ended = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        channel.ChannelShutdownAsync += (_, closed) =>
            Task.FromResult(ended.TrySetException(new IOException(closed.ReplyText)));
        foreach (var queue in (string[])[name, Failed])
        {
            var consumer = new AsyncEventingBasicConsumer(channel);
            consumer.UnregisteredAsync += (_, _) => Task.FromResult(ended.TrySetResult());
            consumer.ReceivedAsync += (_, message) =>
                ReceiveAsync(channel, message, queue == Failed ? ListAsFailedAsync : RecordAsync, stopping);
            await channel.BasicConsumeAsync(queue, autoAck: false, consumer, stopping);
        }

        isConsuming = true;
        await ended.Task.WaitAsync(stopping);
    }

    // Trying again is safe even if a failed commit did happen, because what comes twice is stored once.
    private async Task ReceiveAsync(
        IChannel channel,
        BasicDeliverEventArgs message,
        Func<BasicDeliverEventArgs, CancellationToken, Task> store,
        CancellationToken stopping
    )
    {
        using var activity = Telemetry.Activities.StartActivity(
            $"{name} receive",
            System.Diagnostics.ActivityKind.Consumer
        );
        while (channel.IsOpen)
        {
            try
            {
                await store(message, stopping);
                break;
            }
            catch (Exception error) when (Outage.Is(error))
            {
                LogWaiting(name, error.GetBaseException().Message);
                await Task.Delay(Pause, stopping);
            }
            catch (LaterReleaseException later)
            {
                // A newer instance can record this.
                LogWaiting(name, later.Message);
                await Task.Delay(Pause, stopping);
                await channel.BasicRejectAsync(message.DeliveryTag, requeue: true, stopping);
                return;
            }
            catch (Exception error) when (!stopping.IsCancellationRequested && message.RoutingKey != Failed)
            {
                LogFailed(name, error);
                await channel.BasicRejectAsync(message.DeliveryTag, requeue: false, stopping);
                return;
            }
        }

        // A closed channel has given its messages back to the queue, and refuses this.
        await channel.BasicAckAsync(message.DeliveryTag, multiple: false, stopping);
    }

    // What is rejected here, or what the broker gives up delivering, arrives in the error queue.
    private Task ListAsFailedAsync(BasicDeliverEventArgs message, CancellationToken stopping) =>
        ListAsFailedAsync("This could not be recorded. Ingestion's log has the cause.", message.Body);

    // RabbitMQ checks the user id against the connection, so unlike any other property it can be trusted.
    private Task RecordAsync(BasicDeliverEventArgs message, CancellationToken stopping) =>
        RecordAsync(
            message.Body,
            message.BasicProperties.UserId is { Length: > 0 } user ? $"{user} (broker)" : "broker",
            stopping
        );

    [LoggerMessage(LogLevel.Warning, "Messages in {Queue} are waiting: {Cause}")]
    private partial void LogWaiting(string queue, string cause);

    [LoggerMessage(LogLevel.Error, "A message in {Queue} could not be recorded, and goes to the failed messages")]
    private partial void LogFailed(string queue, Exception error);
}
