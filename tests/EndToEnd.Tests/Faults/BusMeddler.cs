using System.Text;
using RabbitMQ.Client;
using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.EndToEnd.Tests.Faults;

/// <summary>Keeps a copy of the pipeline's messages, to publish them again later, shuffled; and publishes what is no message at all.</summary>
internal static class BusMeddler
{
    private const string Tap = "test.tap";

    private static readonly string[] Exchanges =
    [
        "rbi.measurement-recorded",
        "rbi.posterior-updated",
        "rbi.risk-forecasted",
        "rbi.plan-proposed",
    ];

    public static Task TapAsync(Broker broker) => OnChannelAsync(broker, async channel =>
        {
            await channel.QueueDeclareAsync(
                Tap,
                durable: true,
                exclusive: false,
                autoDelete: false,
                new Dictionary<string, object?> { ["x-max-length"] = 200 }
            );
            foreach (var exchange in Exchanges)
            {
                await channel.QueueBindAsync(Tap, exchange, "");
            }
        });

    public static Task RepeatShuffledAsync(Broker broker, Random random) => OnChannelAsync(broker, async channel =>
        {
            var copies = new List<(string Exchange, byte[] Body)>();
            while (copies.Count < 100 && await channel.BasicGetAsync(Tap, autoAck: true) is { } copy)
            {
                copies.Add((copy.Exchange, copy.Body.ToArray()));
            }

            Assert.NotEmpty(copies);
            var order = new Random(random.Next());
            foreach (var (exchange, body) in copies.Concat(copies).OrderBy(_ => order.Next()))
            {
                await PublishAsync(channel, exchange, body);
            }
        });

    public static Task PoisonAsync(Broker broker, Random random) =>
        OnChannelAsync(broker, channel =>
            PublishAsync(
                channel,
                Exchanges[random.Next(Exchanges.Length)],
                Encoding.UTF8.GetBytes("{\"message\": [cut short")
            )
        );

    private static async Task PublishAsync(IChannel channel, string exchange, byte[] body) =>
        await channel.BasicPublishAsync(
            exchange,
            "",
            mandatory: false,
            new BasicProperties { ContentType = "application/vnd.masstransit+json", Persistent = true },
            body
        );

    private static async Task OnChannelAsync(Broker broker, Func<IChannel, Task> act)
    {
        await using var connection = await broker.ConnectAsync();
        await using var channel = await connection.CreateChannelAsync(
            new(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true)
        );
        await act(channel);
    }
}
