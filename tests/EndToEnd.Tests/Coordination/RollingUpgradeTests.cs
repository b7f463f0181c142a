using MassTransit;
using Microsoft.Extensions.Time.Testing;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.DesignOptimization;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.Forecasting;
using RbiPlatform.Forecasting.Circuits;
using RbiPlatform.History;
using RbiPlatform.History.Results;
using RbiPlatform.Host.Serving;
using RbiPlatform.Ingestion;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Reporting.LivePlan;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;
using RbiPlatform.ServiceDefaults.Stages;
using RbiPlatform.Updating;
using RbiPlatform.Updating.Circuits;

namespace RbiPlatform.EndToEnd.Tests.Coordination;

/// <summary>Services of this release and of the next run side by side, on RabbitMQ.</summary>
public sealed class RollingUpgradeTests
{
    private const string Circuit = "C-1";

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_service_computes_with_its_inputs_version_or_leaves_the_message_to_one_that_can()
    {
        await using var broker = await Broker.StartAsync();
        var database = await Shared.NewDatabaseAsync();
        var clock = new FakeTimeProvider(new DateTimeOffset(2026, 1, 1, 12, 0, 0, TimeSpan.Zero));
        Task<InProcessPlatform> StartAsync(ModelCatalog models, params ServiceModule[] services) =>
            InProcessPlatform.StartAsync(
                InProcessPlatform.Setup(database, broker, services) with
                {
                    Models = models,
                    Clock = clock,
                }
            );

        await using var rest = await StartAsync(
            NextModel.Catalog,
            IngestionService.Module,
            DesignOptimizationService.Module,
            Services.Reporting
        );
        await using var oldForecasting = await StartAsync(ModelCatalog.Released, ForecastingService.Module);
        await using var oldUpdating = await StartAsync(ModelCatalog.Released, UpdatingService.Module);
        await rest.AddWallAsync("A", Circuit);

        // The newer services follow the older input, and say that the plan is not yet of the newest model.
        var position = (await rest.StatusAsync()).Position;
        await Eventually.TrueAsync("the old model's plan shows", async () =>
            (await rest.VersionAsync(LivePlanStage.Circuits, Circuit))?.Position == position
        );
        Assert.Equal(ModelVersion.Newest.Number, (await rest.VersionAsync(LivePlanStage.Circuits, Circuit))!.Model);
        Assert.NotEqual(NextModel.Wording, (await rest.ComponentAsync("A")).NextInspection!.Reason);
        Assert.Equal(1, (await rest.StatusAsync()).PendingCircuits);

        // A newer Updating recomputes as it starts. The older services neither relabel its result nor replace it.
        await using var newUpdating = await StartAsync(NextModel.Catalog, UpdatingService.Module);
        await Eventually.TrueAsync("the new posterior is stored", async () =>
            (await rest.VersionAsync(PublishedResults.Posteriors, Circuit))!.Model == NextModel.Instance.Number
        );
        await rest.ReadAsync("A", new DateOnly(2026, 1, 1), 6.8);
        await Assert.ThrowsAsync<LaterReleaseException>(() =>
            oldUpdating.Get<PosteriorStage>().RefreshAsync(new RefreshRequest(Circuit, Cancellation))
        );
        await Assert.ThrowsAsync<LaterReleaseException>(() =>
            oldForecasting.Get<ForecastStage>().RefreshAsync(new RefreshRequest(Circuit, Cancellation))
        );
        Assert.Equal(ModelVersion.Newest.Number, (await rest.VersionAsync(PublishedResults.Forecasts, Circuit))!.Model);

        // The clock stands still, so only messages that the older instances hand back can bring these readings through.
        await using var newForecasting = await StartAsync(NextModel.Catalog, ForecastingService.Module);
        await rest.SettleAsync();
        for (var day = 1; day <= 4; day++)
        {
            await rest.ReadAsync("A", new DateOnly(2025, 12, day), 6.8);
            await rest.SettleAsync();
        }

        var figures = await rest.ComponentAsync("A");
        Assert.Equal(NextModel.Wording, figures.NextInspection!.Reason);
        Assert.Contains(NextModel.ForecastNote, figures.Notes);
        Assert.Equal(0, (await rest.Http.GetAsync<ReplayReport>("/api/v1/replay")).Differences);
        Assert.Empty(await rest.Get<FailedMessages>().ListAsync(Cancellation));
    }

    [Fact]
    public async Task A_kind_of_fact_from_a_later_release_is_relayed_and_its_circuit_waits_for_an_instance_that_knows_it()
    {
        await using var broker = await Broker.StartAsync();
        var setup = InProcessPlatform.Setup(await Shared.NewDatabaseAsync(), broker);
        await using var platform = await InProcessPlatform.StartAsync(
            setup with
            {
                Clock = new FakeTimeProvider(new DateTimeOffset(2026, 1, 1, 12, 0, 0, TimeSpan.Zero)),
            }
        );
        await platform.AddWallAsync("A", Circuit);
        await platform.SettleAsync();

        await using (var history = await platform.Get<HistoryWriter>().BeginAsync(Cancellation))
        {
            history.Append("A", new LaterFact(new Stamp(DateTimeOffset.UnixEpoch, "test")));
            await history.CommitAsync(Cancellation);
        }

        // The relay gets past it, and other circuits go on.
        await platform.AddWallAsync("B", "C-2");
        await Eventually.TrueAsync("the other circuit is planned", async () =>
            (await platform.StatusAsync()).PendingCircuits == 1
        );
        await Assert.ThrowsAsync<LaterReleaseException>(() =>
            platform.Get<PosteriorStage>().RefreshAsync(new RefreshRequest(Circuit, Cancellation))
        );

        // This stands for the upgrade. The clock stands still, so only the message that was handed back can help.
        await platform.Sql.ExecuteAsync(
            "update ingestion.mt_events set type = 'deferral_cancelled' where type = 'later_fact'",
            [],
            Cancellation
        );
        await platform.SettleAsync();
        Assert.Empty(await platform.Get<FailedMessages>().ListAsync(Cancellation));
    }

    [Fact]
    public async Task Commands_cross_the_bus_unchanged_in_the_typed_form_and_in_the_first_releases()
    {
        await using var broker = await Broker.StartAsync();
        var database = await Shared.NewDatabaseAsync();
        await using var ingestion = await InProcessPlatform.StartAsync(
            InProcessPlatform.Setup(database, broker, IngestionService.Module)
        );
        await using var sender = await InProcessPlatform.StartAsync(
            InProcessPlatform.Setup(database, broker, ForecastingService.Module)
        );

        var details = new ComponentDetails("A")
        {
            YCoefficient = 0,
            Attributes = new Dictionary<string, string> { ["note"] = "", ["x"] = "1.50" },
        };
        await sender.SendAsync(new SaveComponent(details, null, "test"));
        var stored = await ingestion.Get<HistoryReader>().ComponentAsync("A", HistoryReader.Now, Cancellation);
        Assert.Equivalent(details, stored!.Details, strict: true);
        var refusal = await Assert.ThrowsAsync<RefusedException>(() =>
            sender.SendAsync(new SaveComponent(details, null, "test", MustBeNew: true))
        );
        Assert.Equal(RefusalKind.Conflict, refusal.Kind);

        var client = sender.Get<IBus>().CreateRequestClient<UntypedCommand>(new Uri("exchange:rbi.ingestion.commands"));
        var untyped = new UntypedCommand("SaveComponent", """{"details":{"id":"B"},"by":"test","mustBeNew":true}""");
        Assert.Equal(
            """{"position":2}""",
            (await client.GetResponse<UntypedReply>(untyped, Cancellation)).Message.Json
        );
        Assert.Equal(
            RefusalKind.Conflict,
            (await client.GetResponse<UntypedReply>(untyped, Cancellation)).Message.Kind
        );

        // Reporting has never started, so nothing is known to be up to date.
        Assert.Equal(new PlatformStatus(2, 1, 1, 0), await ingestion.StatusAsync());
    }

    private sealed record LaterFact(Stamp Recorded) : ComponentFact(Recorded);
}
