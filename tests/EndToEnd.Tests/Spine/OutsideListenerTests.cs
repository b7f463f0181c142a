using System.Text.Json;
using RabbitMQ.Client;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.EndToEnd.Tests.Spine;

/// <summary>What a program hears that binds its own queues to the platform's exchanges.</summary>
public sealed class OutsideListenerTests
{
    private const string Measurements = "rbi.measurement-recorded";
    private const string Posteriors = "rbi.posterior-updated";
    private const string Forecasts = "rbi.risk-forecasted";
    private const string Proposals = "rbi.plan-proposed";

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task It_hears_every_reading_of_a_large_import_and_then_only_the_walls_that_a_reading_changes()
    {
        await using var broker = await Broker.StartAsync();
        await using var platform = await TestPlatform.StartAsync(broker: broker);
        await using var connection = await broker.ConnectAsync();
        await using var channel = await connection.CreateChannelAsync(cancellationToken: Cancellation);
        var study = new StudyFiles(platform.Folder, circuits: 1, components: 200, surveys: 6);

        await ListenAsync(channel, Measurements);
        await study.ImportAsync(platform);
        var imported = new HashSet<string>();
        await HearAsync<MeasurementRecorded>(channel, Measurements, message =>
        {
            imported.UnionWith(message.Readings.Select(reading => reading.Id));
            return imported.SetEquals(study.Plant.Readings.Select(reading => reading.Id));
        });

        await ListenAsync(channel, Posteriors, Forecasts, Proposals);
        var id = study.Plant.Register[1].Id;
        var reading = new Reading("new", id, StudyFiles.Today, study.Plant.TrueWallMm(id, StudyFiles.Today));
        await platform.PostReadingsAsync(reading);
        var shown = await platform.ComponentAsync(id);

        bool HasReading(ComponentHeadline wall) => wall.Id == id && wall.LastReading?.Date == reading.Date;
        bool Tells(IReadOnlyList<ComponentHeadline>? walls) => walls?.Any(HasReading) == true;
        var measured = await HearAsync<MeasurementRecorded>(channel, Measurements, one =>
            one.Readings.Contains(reading)
        );
        var posterior = await HearAsync<PosteriorUpdated>(channel, Posteriors, one => Tells(one.Components));
        var forecast = await HearAsync<RiskForecasted>(channel, Forecasts, one => Tells(one.Components));
        var proposal = await HearAsync<PlanProposed>(channel, Proposals, one => Tells(one.Components));

        Assert.Equal([id], measured.Components);
        Assert.InRange(posterior.Components!.Count, 1, 199);
        Assert.Equal(posterior.Components.Select(wall => wall.Id), proposal.Components!.Select(wall => wall.Id));
        Assert.Equal(shown.ThicknessMm!.Mean, posterior.Components.Single(HasReading).ThicknessMm!.Value, 9);
        Assert.Equal(shown.Horizon!.FailureProbability, forecast.Components!.Single(HasReading).FailureProbability);
        Assert.Equal(shown.NextInspection!.Date, proposal.Components!.Single(HasReading).Due);
    }

    private static async Task ListenAsync(IChannel channel, params string[] exchanges)
    {
        foreach (var exchange in exchanges)
        {
            await channel.QueueDeclareAsync(QueueOf(exchange), cancellationToken: Cancellation);
            await channel.QueueBindAsync(QueueOf(exchange), exchange, "", cancellationToken: Cancellation);
        }
    }

    /// <summary>Takes messages from an exchange's queue up to the one that is awaited, and returns that.</summary>
    private static async Task<T> HearAsync<T>(IChannel channel, string exchange, Func<T, bool> isAwaited)
    {
        T? message = default;
        await Eventually.TrueAsync($"{exchange} brings what is awaited", async () =>
        {
            while (await channel.BasicGetAsync(QueueOf(exchange), autoAck: true, Cancellation) is { } delivery)
            {
                message = JsonElement
                    .Parse(delivery.Body.Span)
                    .GetProperty("message")
                    .Deserialize<T>(JsonSerializerOptions.Web)!;
                if (isAwaited(message))
                {
                    return true;
                }
            }

            return false;
        });
        return message!;
    }

    private static string QueueOf(string exchange) => $"listener.{exchange}";
}
