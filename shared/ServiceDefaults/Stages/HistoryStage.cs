using RbiPlatform.Contracts.Messages;
using RbiPlatform.History;
using RbiPlatform.History.Results;

namespace RbiPlatform.ServiceDefaults.Stages;

/// <summary>A stage whose input is history and today's date. It computes with the newest model version.</summary>
internal abstract class HistoryStage<TInput, TResult>(StageServices services, ResultTable<TResult> results)
    : Stage<TInput, TResult>(services, results)
{
    protected HistoryReader History => Services.History;

    /// <summary>Of the last fact that bears on the key. 0 if none does.</summary>
    protected abstract Task<long> PositionAsync(string key, CancellationToken cancellation);

    protected abstract Task<TInput> ReadAsync(string key, ResultVersion version, CancellationToken cancellation);

    protected sealed override async Task<ResultVersion?> NewestInputAsync(string key, CancellationToken cancellation) =>
        Services.LiveVersion(await PositionAsync(key, cancellation));

    protected sealed override async Task<Versioned<TInput>> LoadAsync(
        string key,
        ResultVersion wanted,
        ResultVersion? stored,
        CancellationToken cancellation
    ) => new(wanted, await ReadAsync(key, wanted, cancellation));
}
