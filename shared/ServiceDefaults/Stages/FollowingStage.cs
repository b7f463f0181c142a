using RbiPlatform.Contracts.Messages;
using RbiPlatform.History.Results;

namespace RbiPlatform.ServiceDefaults.Stages;

/// <summary>A stage whose input is an earlier stage's result.</summary>
internal abstract class FollowingStage<TInput, TResult>(
    StageServices services,
    ResultTable<TInput> inputs,
    ResultTable<TResult> results
) : Stage<TInput, TResult>(services, results)
{
    protected sealed override Task<ResultVersion?> NewestInputAsync(string key, CancellationToken cancellation) =>
        VersionAsync(inputs, Sql, key, cancellation);

    protected sealed override async Task<Versioned<TInput>> LoadAsync(
        string key,
        ResultVersion wanted,
        CancellationToken cancellation
    ) =>
        await inputs.LoadAsync(Sql, key, cancellation)
        ?? throw new InvalidOperationException($"{inputs.Name} lost '{key}' while it was being read.");
}
