using System.Diagnostics;
using JasperFx.Events.Daemon;
using JasperFx.Events.Projections;
using Marten;
using Marten.Subscriptions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Importing;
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
    private const int FactsInPage = 5_000;

    private readonly Func<HistoryPublisher> publisher;
    private readonly bool isHeardOutside;

    /// <param name="isHeardOutside">
    /// False for the bus in memory. Nobody there needs a large import's readings, so they are not even loaded.
    /// </param>
    public HistoryRelay(Func<HistoryPublisher> publisher, bool isHeardOutside)
    {
        this.publisher = publisher;
        this.isHeardOutside = isHeardOutside;
        Name = FactStore.RelayName;
        Options.BatchSize = FactsInPage;
        Options.MaximumHopperSize = 3 * FactsInPage;

        // Marten loads every fact unless some type is named. With this rare one, a page spans all that is new.
        if (!isHeardOutside)
        {
            IncludeType<ImportRecorded>();
        }
    }

    public override async Task<IChangeListener> ProcessEventsAsync(
        EventRange page,
        ISubscriptionController controller,
        IDocumentOperations operations,
        CancellationToken cancellationToken
    )
    {
        var facts = await FactsAsync(page, cancellationToken);
        var readings = facts
            .Where(traced => traced.Fact is WallMeasured)
            .GroupBy(traced => traced.Trace, traced => ((WallMeasured)traced.Fact).Reading);
        var announced = new HashSet<string>(StringComparer.Ordinal);
        foreach (var request in readings)
        {
            using var activity = Continue(request.Key);
            announced.UnionWith(await publisher().ReadingsAsync([.. request], page.SequenceCeiling, cancellationToken));
        }

        using (Continue(facts.LastOrDefault()?.Trace))
        {
            await publisher().ChangesAsync(page.SequenceFloor, page.SequenceCeiling, announced, cancellationToken);
        }

        return NullChangeListener.Instance;
    }

    /// <summary>Where a reading is left out, its circuit is announced as changed.</summary>
    private async Task<List<TracedFact>> FactsAsync(EventRange page, CancellationToken cancellation)
    {
        if (isHeardOutside || page.SequenceCeiling - page.SequenceFloor > FactsInPage)
        {
            return page.Events.ConvertAll(stored => new TracedFact((Fact)stored.Data, stored.CorrelationId));
        }

        return await publisher().FactsAsync(page.SequenceFloor, page.SequenceCeiling, cancellation);
    }

    private static Activity? Continue(string? trace) =>
        Telemetry.Activities.StartActivity(
            "relay",
            ActivityKind.Internal,
            ActivityContext.TryParse(trace, null, out var parent) ? parent : default
        );
}
