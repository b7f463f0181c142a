using RbiPlatform.Assessment.Versions;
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
    protected abstract TResult Compute(TInput input, ModelVersion model);

    protected sealed override Versioned<TResult> Compute(Versioned<TInput> input, ModelVersion model) =>
        input.Giving(Compute(input.Value, model));

    protected sealed override async Task<Dictionary<string, ResultVersion>> NewestInputsAsync(
        IReadOnlyList<string> keys,
        CancellationToken cancellation
    )
    {
        var headers = await HeadersAsync(inputs, keys, cancellation);
        return headers.Values.ToDictionary(header => header.Key, header => header.Version);
    }

    /// <summary>Only the walls that changed, unless the day or the model has changed too.</summary>
    protected sealed override async Task<List<Versioned<TInput>>> LoadAsync(
        IReadOnlyList<StaleKey> keys,
        CancellationToken cancellation
    )
    {
        var since = keys.ToDictionary(stale => stale.Key, stale => PositionToBuildOn(stale, stale.Wanted));
        var found = await inputs.LoadSinceAsync(Sql, since, cancellation);
        var loaded = new List<Versioned<TInput>>();
        foreach (var stale in keys)
        {
            // The day or the model may have changed since the wanted version was read.
            var input = found.GetValueOrDefault(stale.Key);
            if (input is { IsPartial: true } && PositionToBuildOn(stale, input.Version) == 0)
            {
                input = await inputs.LoadAsync(Sql, stale.Key, cancellation);
            }

            loaded.Add(input ?? throw new InvalidOperationException($"{inputs.Name} lost '{stale.Key}' meanwhile."));
        }

        return loaded;
    }

    /// <summary>0 if the whole input is needed.</summary>
    private static long PositionToBuildOn(StaleKey stale, ResultVersion input) =>
        stale.Stored is { } stored && stored.AsOf == input.AsOf && stored.Model == input.Model ? stored.Position : 0;
}
