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
    protected sealed override async Task<ResultVersion?> NewestInputAsync(string key, CancellationToken cancellation) =>
        (await HeaderAsync(inputs, Sql, key, cancellation))?.Version;

    /// <summary>Only the walls that changed, unless the day or the model has changed too.</summary>
    protected sealed override async Task<Versioned<TInput>> LoadAsync(
        string key,
        ResultVersion wanted,
        ResultVersion? stored,
        CancellationToken cancellation
    )
    {
        bool Continues(ResultVersion input) => stored == input with { Position = stored?.Position ?? 0 };

        var input = Continues(wanted) ? await inputs.LoadSinceAsync(Sql, key, stored!.Position, cancellation) : null;
        if (input is null || (input.IsPartial && !Continues(input.Version)))
        {
            input = await inputs.LoadAsync(Sql, key, cancellation);
        }

        return input ?? throw new InvalidOperationException($"{inputs.Name} lost '{key}' while it was being read.");
    }
}
