using System.Text;
using System.Text.Json;
using MassTransit;
using MassTransit.Serialization;
using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Observability;

namespace RbiPlatform.ServiceDefaults.Messaging;

/// <param name="Body">As it arrived.</param>
internal sealed record FailedMessage(long Id, DateTimeOffset At, string Queue, string Cause, string Body);

/// <summary>
/// What becomes of a message that cannot be read, or whose consumer keeps throwing. It is kept in the database rather than in
/// an error queue, so that it can be listed and retried the same way on either bus, and it holds up no other message.
/// </summary>
internal sealed class FailedMessages(NpgsqlDataSource database, BrokerTopology broker)
{
    public const string Table = "operations.failed_messages";

    private const int MostListed = 200;

    /// <summary>No message that the platform can use is larger.</summary>
    private const int MostKeptBytes = 8 << 20;

    private static readonly Dictionary<string, Type> MessageTypes = typeof(Fact)
        .Assembly.GetTypes()
        .Where(type => type.IsDefined(typeof(MessageUrnAttribute), inherit: false))
        .ToDictionary(MessageUrn.ForTypeString);

    /// <summary>While the database is away, a message waits for it. Any other fault gets two more tries.</summary>
    public void Guard(IReceiveEndpointConfigurator endpoint)
    {
        endpoint.UseMessageRetry(retry =>
        {
            retry.Intervals(100, 1_000);
            retry.Ignore<Exception>(Outage.Is);
        });
        endpoint.UseMessageRetry(retry =>
        {
            retry.Interval(600, TimeSpan.FromSeconds(1));
            retry.Handle<Exception>(Outage.Is);
        });

        // If storing throws, the message is not acknowledged, and RabbitMQ delivers it again.
        endpoint.ConfigureError(errors =>
            errors.UseExecuteAsync(failed => KeepAsync(failed, failed.Exception.GetBaseException().Message))
        );
        endpoint.ConfigureDeadLetter(skipped =>
            skipped.UseExecuteAsync(received =>
                KeepAsync(received, "Nothing on this queue takes a message of this type.")
            )
        );
    }

    public async Task KeepAsync(string queue, string cause, byte[] body)
    {
        Telemetry.Failed(queue);
        await using var transaction = await LockedTransaction.BeginAsync(
            database,
            LockName.FailedMessages,
            CancellationToken.None
        );
        await transaction.Sql.ExecuteAsync(
            $"insert into {Table} (queue, cause, body) values ($1, $2, $3)",
            [queue, cause.Replace('\0', ' '), body[..Math.Min(body.Length, MostKeptBytes)]],
            CancellationToken.None
        );
        await transaction.CommitAndNotifyAsync(ChangeTopic.FailedMessages, CancellationToken.None);
    }

    /// <summary>Newest first.</summary>
    public Task<List<FailedMessage>> ListAsync(CancellationToken cancellation) =>
        ReadAsync($"order by id desc limit {MostListed}", [], cancellation);

    /// <summary>Sends it to its queue again. If it fails again, it is listed again.</summary>
    public async Task<FailedMessage> RetryAsync(long id, ISendEndpointProvider bus, CancellationToken cancellation)
    {
        var failed = await FindAsync(id, cancellation);
        if (failed.Queue is BrokerTopology.Readings or BrokerTopology.Process)
        {
            await broker.PublishPlainAsync(failed.Queue, Encoding.UTF8.GetBytes(failed.Body), cancellation);
        }
        else
        {
            var message = Parse(failed.Body)
                ?? throw new RefusedException(
                    $"Message {id} is not one of the platform's, so it would only fail again. Discard it."
                );
            await (await bus.GetSendEndpoint(new Uri($"exchange:{failed.Queue}"))).Send(message, cancellation);
        }

        return await DiscardAsync(id, cancellation);
    }

    public async Task<FailedMessage> DiscardAsync(long id, CancellationToken cancellation)
    {
        var failed = await FindAsync(id, cancellation);
        await using var transaction = await LockedTransaction.BeginAsync(
            database,
            LockName.FailedMessages,
            cancellation
        );
        await transaction.Sql.ExecuteAsync($"delete from {Table} where id = $1", [id], cancellation);
        return await transaction.CommitWithAnswerAsync(failed, ChangeTopic.FailedMessages, cancellation);
    }

    private static object? Parse(string body)
    {
        try
        {
            var envelope = JsonSerializer.Deserialize<JsonMessageEnvelope>(
                body,
                SystemTextJsonMessageSerializer.Options
            );
            return
                envelope is { Message: JsonElement message, MessageType: [{ } urn, ..] }
                && MessageTypes.TryGetValue(urn, out var type)
                ? message.Deserialize(type, SystemTextJsonMessageSerializer.Options)
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private Task KeepAsync(ReceiveContext received, string cause) =>
        KeepAsync(received.InputAddress.Segments[^1], cause, received.GetBody());

    private async Task<FailedMessage> FindAsync(long id, CancellationToken cancellation) =>
        (await ReadAsync("where id = $1", [id], cancellation)).FirstOrDefault()
        ?? throw new RefusedException(
            $"There is no failed message {id}. Someone may have dealt with it already.",
            RefusalKind.NotFound
        );

    private async Task<List<FailedMessage>> ReadAsync(string rest, object?[] values, CancellationToken cancellation)
    {
        var rows = await Sql.On(database)
            .ListAsync<Row>($"select id, at, queue, cause, body from {Table} {rest}", values, cancellation);
        return rows.ConvertAll(row => new FailedMessage(
            row.Id,
            row.At,
            row.Queue,
            row.Cause,
            Encoding.UTF8.GetString(row.Body)
        ));
    }

    private sealed record Row(long Id, DateTimeOffset At, string Queue, string Cause, byte[] Body);
}
