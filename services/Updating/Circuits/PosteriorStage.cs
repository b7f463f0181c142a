using System.Diagnostics;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Updating.RobustModel;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.Contracts.Results;
using RbiPlatform.History;
using RbiPlatform.History.Results;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.Updating.Circuits;

/// <summary>From history to posteriors. It computes and passes on only the walls that a fact has changed.</summary>
internal sealed class PosteriorStage(StageServices services)
    : Stage<PosteriorInput, CircuitPosterior>(services, PublishedResults.Posteriors)
{
    private readonly WarmCircuits warm = new();

    protected override async Task<Dictionary<string, ResultVersion>> NewestInputsAsync(
        IReadOnlyList<string> keys,
        CancellationToken cancellation
    ) => Services.LiveVersions(await Services.History.PositionsAsync(StreamKind.Circuit, keys, cancellation));

    protected override async Task<List<Versioned<PosteriorInput>>> LoadAsync(
        IReadOnlyList<StaleKey> keys,
        CancellationToken cancellation
    )
    {
        var inputs = await new PosteriorInputs(Sql, Services.History, warm).LoadAsync(keys, cancellation);
        return [.. keys.Zip(inputs, (stale, input) => new Versioned<PosteriorInput>(stale.Wanted, input))];
    }

    protected override Versioned<CircuitPosterior> Compute(Versioned<PosteriorInput> input, ModelVersion model) =>
        input.Value switch
        {
            Unchanged(var stored, var history) => CarryOver(input.Version, history, stored),
            CaughtUp(var history, var stored) => Update(model, input.Version, history, stored),
            Reloaded(var history, var earlier, var stored) => Update(
                model,
                input.Version,
                history,
                model.Recall(earlier, stored)
            ),
            _ => throw new UnreachableException(),
        };

    protected override CircuitPosterior? Failed(
        PosteriorInput input,
        ModelVersion model,
        DateOnly asOf,
        string cause
    ) =>
        input switch
        {
            CaughtUp { History: var history } => model.Failed(history, asOf, cause),
            Reloaded { History: var history } => model.Failed(history, asOf, cause),
            _ => null,
        };

    protected override Task StoreAlsoAsync(
        LockedTransaction transaction,
        IReadOnlyList<Computed<PosteriorInput, CircuitPosterior>> batch,
        CancellationToken cancellation
    )
    {
        foreach (var circuit in batch)
        {
            SurpriseOutbox.Add(transaction, circuit.Result.Value);
        }

        return Task.CompletedTask;
    }

    protected override async Task AnnounceAsync(
        string key,
        ResultVersion version,
        CircuitPosterior? changed,
        CancellationToken cancellation
    )
    {
        await Services.Bus.PublishInPagesAsync(
            changed?.Components.Select(wall => HeadlineOf(wall, version.AsOf)),
            page => new PosteriorUpdated(key, version) { Components = page },
            cancellation
        );
        if (changed is null || SurpriseOutbox.AlertsOf(changed).Length > 0)
        {
            await SurpriseOutbox.PublishAsync(Sql, key, Services.Bus, cancellation);
        }
    }

    private Versioned<CircuitPosterior> CarryOver(
        ResultVersion version,
        CircuitHistory? history,
        CircuitPosterior stored
    )
    {
        var posterior = stored with { AsOf = version.AsOf };
        if (history is not null)
        {
            warm.Keep(new WarmCircuit(version, history, posterior), makesRoom: true);
        }

        return new Versioned<CircuitPosterior>(version, posterior);
    }

    private Versioned<CircuitPosterior> Update(
        ModelVersion model,
        ResultVersion version,
        CircuitHistory history,
        CircuitPosterior? stored
    )
    {
        var whole = model.UpdateOrReport(history, version.AsOf);
        warm.Keep(new WarmCircuit(version, history, whole), makesRoom: stored is not null);
        return stored is not null && ChangedWalls.Between(stored, whole) is { } changed
            ? new Versioned<CircuitPosterior>(version, whole with { Components = changed }) { IsPartial = true }
            : new Versioned<CircuitPosterior>(version, whole);
    }

    private static ComponentHeadline HeadlineOf(ComponentPosterior wall, DateOnly asOf)
    {
        var headline = new ComponentHeadline(wall.Details.Id)
        {
            LastReading = wall.Standing()
                .Select(reading => new LastReading(reading.Date, reading.ThicknessMm))
                .LastOrDefault(),
        };
        if (wall.Belief is not RobustBelief { Exposure: null } belief)
        {
            return headline;
        }

        var (wallMm, rate) = belief.MeansOn(asOf);
        return headline with { ThicknessMm = wallMm, RateMmPerYear = rate };
    }
}
