using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.History;
using RbiPlatform.History.Results;

namespace RbiPlatform.ServiceDefaults.Stages;

/// <summary>A stage whose input is history and today's date. It computes with the newest model version.</summary>
internal abstract class HistoryStage<TInput, TResult>(StageServices services, ResultTable<TResult> results)
    : Stage<TInput, TResult>(services, results)
{
    protected HistoryReader History => Services.History;

    /// <summary>For each key, that of the last fact that bears on it. A key on which none does is left out.</summary>
    protected abstract Task<Dictionary<string, long>> PositionsAsync(
        IReadOnlyList<string> keys,
        CancellationToken cancellation
    );

    protected abstract Task<TInput> ReadAsync(string key, ResultVersion version, CancellationToken cancellation);

    protected abstract TResult Compute(TInput input, ModelVersion model, DateOnly asOf);

    protected sealed override Versioned<TResult> Compute(Versioned<TInput> input, ModelVersion model) =>
        input.Giving(Compute(input.Value, model, input.Version.AsOf));

    protected sealed override async Task<Dictionary<string, ResultVersion>> NewestInputsAsync(
        IReadOnlyList<string> keys,
        CancellationToken cancellation
    ) => Services.LiveVersions(await PositionsAsync(keys, cancellation));

    protected sealed override async Task<List<Versioned<TInput>>> LoadAsync(
        IReadOnlyList<StaleKey> keys,
        CancellationToken cancellation
    )
    {
        var inputs = new List<Versioned<TInput>>();
        foreach (var stale in keys)
        {
            inputs.Add(new Versioned<TInput>(stale.Wanted, await ReadAsync(stale.Key, stale.Wanted, cancellation)));
        }

        return inputs;
    }
}
