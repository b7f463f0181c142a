using JasperFx.Events.Projections;
using Marten;
using RbiPlatform.History;

namespace RbiPlatform.Ingestion.Relay;

/// <summary>How far the relay has published, and where history ends.</summary>
internal readonly record struct RelayMarks(long Relayed, long Recorded);

internal sealed class RelayProgress(IDocumentStore store, HistoryReader history)
{
    public async Task<RelayMarks> ReadAsync(CancellationToken cancellation)
    {
        var relayed = await store.Advanced.ProjectionProgressFor(
            new ShardName(FactStore.RelayName),
            token: cancellation
        );
        return new RelayMarks(relayed, await history.PositionAsync(cancellation));
    }
}
