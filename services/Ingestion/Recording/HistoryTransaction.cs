using System.Diagnostics;
using Marten;
using Marten.Services;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Equipment;
using RbiPlatform.Ingestion.Relay;
using RbiPlatform.ServiceDefaults.Observability;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Recording;

/// <summary>Facts that are stored together or not at all. Nothing is written before the commit.</summary>
internal sealed class HistoryTransaction(
    LockedTransaction transaction,
    IDocumentStore store,
    HistoryReader reader,
    Action release
) : IAsyncDisposable
{
    public const int FewestInBulk = 1_000;
    private const int MostWithoutNewStatistics = 10_000;

    private readonly OrderedDictionary<string, List<Fact>> streams = new(StringComparer.Ordinal);

    /// <summary>The entry's transaction, for lookups in <see cref="HistoryIndex"/> and for a feature's own tables.</summary>
    public Sql Sql => transaction.Sql;

    public int Count { get; private set; }

    public void Append(string component, ComponentFact fact) => Append(StreamId.Component(component), fact);

    public void Append(StreamId stream, Fact fact)
    {
        var name = stream.Name;
        if (!streams.TryGetValue(name, out var facts))
        {
            streams[name] = facts = [];
        }

        facts.Add(fact);
        Count++;
    }

    public void Append(IEnumerable<NewFact> facts)
    {
        foreach (var (stream, fact) in facts)
        {
            Append(stream, fact);
        }
    }

    /// <summary>Never retry this blindly: when it throws, the commit may still have happened.</summary>
    /// <param name="progress">Hears how many facts have been written so far.</param>
    public async Task<T> CommitAsync<T>(
        Decision<T> decision,
        CancellationToken cancellation,
        IProgress<int>? progress = null
    )
    {
        Append(decision.Facts);
        var result = await transaction.CommitWithAnswerAsync(
            decision.Answer(await WriteAsync(progress, cancellation)),
            ChangeTopic.History,
            cancellation
        );
        Telemetry.Recorded(Count);
        return result;
    }

    public Task<Receipt> CommitAsync(CancellationToken cancellation) => CommitAsync(Decision.Nothing, cancellation);

    /// <summary>
    /// For one of a command's several transactions, each of which is harmless to repeat. Returns the position.
    /// </summary>
    public async Task<long> CommitStepAsync(CancellationToken cancellation)
    {
        var position = await WriteAsync(null, cancellation);
        await transaction.CommitAndNotifyAsync(ChangeTopic.History, cancellation);
        Telemetry.Recorded(Count);
        return position;
    }

    public async ValueTask DisposeAsync()
    {
        try
        {
            await transaction.DisposeAsync();
        }
        finally
        {
            release();
        }
    }

    private async Task<long> WriteAsync(IProgress<int>? progress, CancellationToken cancellation)
    {
        if (Count >= FewestInBulk)
        {
            await new BulkAppender(transaction, progress).AppendAsync(streams, cancellation);
        }
        else
        {
            await AppendThroughMartenAsync(cancellation);
        }

        progress?.Report(Count);

        var position = await EventTable.LastPositionAsync(Sql, cancellation);
        await HistoryIndex.UpdateAsync(transaction, streams, position, cancellation);
        if (streams.TryGetValue(StreamId.Equipment.Name, out var ofEquipment))
        {
            // The reader has a connection of its own, and so sees the list as it was before these facts.
            var before = await reader.EquipmentAsync(HistoryReader.Now, cancellation);
            var circuits = await EquipmentCircuits.ChangedByAsync(
                Sql,
                before,
                ofEquipment.Cast<EquipmentFact>(),
                cancellation
            );
            await HistoryIndex.TouchAsync(Sql, StreamKind.Circuit, circuits, position, cancellation);
        }

        if (Count > MostWithoutNewStatistics)
        {
            await EventTable.AnalyzeAsync(Sql, cancellation);
        }

        transaction.WriteAtCommit(RelayWakeup.NotifySql, []);
        return position;
    }

    private async Task AppendThroughMartenAsync(CancellationToken cancellation)
    {
        await using var session = store.LightweightSession(SessionOptions.ForTransaction(transaction.Transaction));

        // The relay continues this trace, so that one trace follows a reading through all five services.
        session.CorrelationId = Activity.Current?.Id;
        foreach (var (stream, facts) in streams)
        {
            session.Events.Append(stream, facts);
        }

        await session.SaveChangesAsync(cancellation);
    }
}
