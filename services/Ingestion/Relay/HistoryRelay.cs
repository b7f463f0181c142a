using System.Diagnostics;
using JasperFx.Events.Daemon;
using JasperFx.Events.Projections;
using Marten;
using Marten.Subscriptions;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Observability;

namespace RbiPlatform.Ingestion.Relay;

/// <summary>
/// Publishes from the event store. Marten moves this subscription's mark only after the broker has confirmed a page,
/// so a stored reading is never lost to the bus.
/// </summary>
internal sealed class HistoryRelay : SubscriptionBase
{
    private readonly Func<HistoryPublisher> publisher;

    public HistoryRelay(Func<HistoryPublisher> publisher)
    {
        this.publisher = publisher;
        Name = FactStore.RelayName;
        Options.BatchSize = 5_000;
        Options.MaximumHopperSize = 15_000;
    }

    public override async Task<IChangeListener> ProcessEventsAsync(
        EventRange page,
        ISubscriptionController controller,
        IDocumentOperations operations,
        CancellationToken cancellationToken
    )
    {
        var readings = page
            .Events.Where(stored => stored.Data is WallMeasured)
            .GroupBy(stored => stored.CorrelationId, stored => ((WallMeasured)stored.Data).Reading);
        var announced = new HashSet<string>(StringComparer.Ordinal);
        foreach (var request in readings)
        {
            using var activity = Continue(request.Key);
            announced.UnionWith(await publisher().ReadingsAsync([.. request], page.SequenceCeiling, cancellationToken));
        }

        using (Continue(page.Events.LastOrDefault()?.CorrelationId))
        {
            await publisher().ChangesAsync(page.SequenceFloor, page.SequenceCeiling, announced, cancellationToken);
        }

        return NullChangeListener.Instance;
    }

    private static Activity? Continue(string? trace) =>
        Telemetry.Activities.StartActivity(
            "relay",
            ActivityKind.Internal,
            ActivityContext.TryParse(trace, null, out var parent) ? parent : default
        );
}
