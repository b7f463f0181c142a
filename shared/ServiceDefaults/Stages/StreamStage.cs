using MassTransit;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.History;
using RbiPlatform.History.Results;

namespace RbiPlatform.ServiceDefaults.Stages;

/// <summary>A stage whose input is the facts of one stream, as a jacket's or a hot-spot campaign's is.</summary>
internal abstract class StreamStage<TFact, TResult>(
    StageServices services,
    StreamKind kind,
    ResultTable<TResult> results
) : HistoryStage<List<TFact>, TResult>(services, results)
    where TFact : Fact
{
    /// <summary>Passes over a message about another kind of stream.</summary>
    public Task ConsumeAsync(ConsumeContext<RecordChanged> context) =>
        context.Message.Kind == kind.Name ? this.RefreshAsync(context.Message.Key, context) : Task.CompletedTask;

    protected sealed override Task<Dictionary<string, long>> PositionsAsync(
        IReadOnlyList<string> keys,
        CancellationToken cancellation
    ) => History.PositionsAsync(kind, keys, cancellation);

    protected sealed override Task<List<TFact>> ReadAsync(
        string key,
        ResultVersion version,
        CancellationToken cancellation
    ) => History.StreamAsync<TFact>(new StreamId(kind, key), version.Position, cancellation);
}
