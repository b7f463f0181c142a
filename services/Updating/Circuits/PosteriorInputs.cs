using RbiPlatform.Assessment.Updating;
using RbiPlatform.History;
using RbiPlatform.History.Results;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.Updating.Circuits;

/// <summary>Finds the cheapest input for each circuit of a batch, from memory and from the store.</summary>
internal sealed class PosteriorInputs(Sql sql, HistoryReader history, WarmCircuits warm)
{
    /// <summary>In the order of the keys.</summary>
    public async Task<List<PosteriorInput>> LoadAsync(IReadOnlyList<StaleKey> circuits, CancellationToken cancellation)
    {
        var kept = TakeFromMemory(circuits);
        var posteriors = await StoredPosteriorsAsync(circuits, kept, cancellation);

        // The wanted positions were read together, so no fact that bears on a circuit lies between its own and the last.
        var histories = await history.CatchUpAsync(
            [.. kept.Values.Select(circuit => (circuit.History, circuit.Version.Position))],
            circuits.Max(circuit => circuit.Wanted.Position),
            cancellation
        );

        var inputs = new List<PosteriorInput>();
        foreach (var circuit in circuits)
        {
            var (key, wanted, stored) = circuit;
            var posterior = posteriors.GetValueOrDefault(key);
            if (stored?.Position == wanted.Position && posterior?.HoldsUntil >= wanted.AsOf)
            {
                inputs.Add(new Unchanged(posterior, histories.GetValueOrDefault(key)));
            }
            else if (histories.TryGetValue(key, out var caughtUp))
            {
                inputs.Add(new CaughtUp(caughtUp, posterior));
            }
            else
            {
                inputs.Add(await ReadAnewAsync(circuit, posterior, cancellation));
            }
        }

        return inputs;
    }

    private Dictionary<string, WarmCircuit> TakeFromMemory(IEnumerable<StaleKey> circuits)
    {
        var kept = new Dictionary<string, WarmCircuit>();
        foreach (var circuit in circuits)
        {
            if (warm.Take(circuit.Key) is { } known && known.Version.Position <= circuit.Wanted.Position)
            {
                kept[circuit.Key] = known;
            }
        }

        return kept;
    }

    /// <summary>Those that the new ones can be compared with: of the same model, and of the same day or history.</summary>
    private async Task<Dictionary<string, CircuitPosterior>> StoredPosteriorsAsync(
        IEnumerable<StaleKey> circuits,
        Dictionary<string, WarmCircuit> kept,
        CancellationToken cancellation
    )
    {
        var posteriors = new Dictionary<string, CircuitPosterior>();
        var missing = new List<string>();
        foreach (var (key, wanted, stored) in circuits)
        {
            if (stored?.Model != wanted.Model || (stored.AsOf != wanted.AsOf && stored.Position != wanted.Position))
            {
                continue;
            }

            if (kept.TryGetValue(key, out var known) && known.Version == stored)
            {
                posteriors[key] = known.Posterior;
            }
            else
            {
                missing.Add(key);
            }
        }

        var loaded = missing.Count == 0 ? [] : await PublishedResults.Posteriors.LoadAsync(sql, missing, cancellation);
        foreach (var (key, posterior) in loaded)
        {
            posteriors[key] = posterior.Value;
        }

        return posteriors;
    }

    private async Task<PosteriorInput> ReadAnewAsync(
        StaleKey circuit,
        CircuitPosterior? posterior,
        CancellationToken cancellation
    )
    {
        var (key, wanted, stored) = circuit;
        if (posterior is null || stored?.AsOf != wanted.AsOf || !Updater.CanRecall(posterior))
        {
            var whole = await history.CircuitAsync(key, wanted.Position, cancellation);
            return new CaughtUp(whole.WithMemo(), posterior);
        }

        var (then, now) = await history.CircuitThenAndNowAsync(key, stored.Position, wanted.Position, cancellation);
        return then is null ? new CaughtUp(now, posterior) : new Reloaded(now, then, posterior);
    }
}
