using JasperFx.Events.Daemon;
using JasperFx.Events.Projections;
using Marten;
using Marten.Subscriptions;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;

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

        // Marten loads every fact unless some type is named, and stops at one that only a later release knows.
        // With the rare type, a page spans all that is new.
        IncludeType(isHeardOutside ? typeof(WallMeasured) : typeof(ImportRecorded));
    }

    public override async Task<IChangeListener> ProcessEventsAsync(
        EventRange page,
        ISubscriptionController controller,
        IDocumentOperations operations,
        CancellationToken cancellationToken
    )
    {
        var readings = await ReadingsAsync(page, cancellationToken);
        var announced = await publisher().ReadingsAsync(readings, cancellationToken);
        await publisher().ChangesAsync(page.SequenceFloor, page.SequenceCeiling, announced, cancellationToken);
        return NullChangeListener.Instance;
    }

    /// <summary>Where a reading is left out, its circuit is announced as changed.</summary>
    private async Task<List<TracedReading>> ReadingsAsync(EventRange page, CancellationToken cancellation)
    {
        if (isHeardOutside)
        {
            return page.Events.ConvertAll(stored => new TracedReading(
                ((WallMeasured)stored.Data).Reading,
                stored.Sequence,
                stored.CorrelationId
            ));
        }

        return page.SequenceCeiling - page.SequenceFloor > FactsInPage
            ? []
            : await publisher().LoadReadingsAsync(page.SequenceFloor, page.SequenceCeiling, cancellation);
    }
}
