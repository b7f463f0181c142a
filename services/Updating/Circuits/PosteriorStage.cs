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
    : Stage<PosteriorStage.Input, CircuitPosterior>(services, PublishedResults.Posteriors)
{
    private readonly WarmCircuits warm = new();

    protected override async Task<ResultVersion?> NewestInputAsync(string key, CancellationToken cancellation) =>
        Services.LiveVersion(await Services.History.PositionAsync(StreamKind.Circuit, key, cancellation));

    protected override async Task<Versioned<Input>> LoadAsync(
        string key,
        ResultVersion wanted,
        ResultVersion? stored,
        CancellationToken cancellation
    )
    {
        var kept = warm.Take(key);
        var previous = kept is not null && kept.Version == stored ? kept.Posterior : null;
        var isComparable =
            stored?.Model == wanted.Model && (stored.AsOf == wanted.AsOf || stored.Position == wanted.Position);
        previous = isComparable
            ? previous ?? (await PublishedResults.Posteriors.LoadAsync(Sql, key, cancellation))?.Value
            : null;
        if (stored?.Position == wanted.Position && previous?.HoldsUntil >= wanted.AsOf)
        {
            return new Versioned<Input>(
                wanted,
                new Input(kept?.Version == stored ? kept!.History : null, previous) { IsUnchanged = true }
            );
        }

        if (kept is null || kept.Version.Position > wanted.Position)
        {
            return new Versioned<Input>(wanted, await LoadColdAsync(key, wanted, stored, previous, cancellation));
        }

        var history = await Services.History.CatchUpAsync(
            kept.History,
            kept.Version.Position,
            wanted.Position,
            cancellation
        );
        return new Versioned<Input>(wanted, new Input(history, previous));
    }

    protected override CircuitPosterior Compute(Input input, ModelVersion model, DateOnly asOf)
    {
        if (input.IsUnchanged)
        {
            return input.Previous! with { AsOf = asOf };
        }

        if (input.Earlier is not null)
        {
            input.Previous = model.Recall(input.Earlier, input.Previous!);
        }

        return model.UpdateOrReport(input.History!, asOf);
    }

    protected override CircuitPosterior? Failed(Input input, ModelVersion model, DateOnly asOf, string cause) =>
        input.History is null ? null : Updater.Failed(input.History, asOf, cause);

    protected override Versioned<CircuitPosterior> Narrow(Input input, Versioned<CircuitPosterior> result)
    {
        var (version, whole) = result;
        if (input.History is not null)
        {
            warm.Keep(new WarmCircuit(version, input.History, whole), makesRoom: input.Previous is not null);
        }

        return input.Previous is not null && ChangedWalls.Between(input.Previous, whole) is { } changed
            ? new Versioned<CircuitPosterior>(version, whole with { Components = changed }) { IsPartial = true }
            : result;
    }

    protected override Task StoreAlsoAsync(
        LockedTransaction transaction,
        string key,
        Input input,
        Versioned<CircuitPosterior> result,
        CancellationToken cancellation
    )
    {
        SurpriseOutbox.Add(transaction, result.Value);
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

    /// <summary>For a circuit that is not in memory. Its stored posterior still spares the unchanged walls.</summary>
    private async Task<Input> LoadColdAsync(
        string key,
        ResultVersion wanted,
        ResultVersion? stored,
        CircuitPosterior? previous,
        CancellationToken cancellation
    )
    {
        if (previous is null || stored?.AsOf != wanted.AsOf || !Updater.CanRecall(previous))
        {
            var history = await Services.History.CircuitAsync(key, wanted.Position, cancellation);
            return new Input(history.WithMemo(), previous);
        }

        var (then, now) = await Services.History.CircuitThenAndNowAsync(
            key,
            stored.Position,
            wanted.Position,
            cancellation
        );
        return new Input(now, previous) { Earlier = then };
    }

    private static ComponentHeadline HeadlineOf(ComponentPosterior wall, DateOnly asOf)
    {
        var headline = new ComponentHeadline(wall.Details.Id)
        {
            LastReading = wall.Standing()
                .Select(reading => new LastReading(reading.Date, reading.ThicknessMm))
                .LastOrDefault(),
        };
        if (wall.Belief is not RobustBelief belief)
        {
            return headline;
        }

        var (wallMm, rate) = belief.MeansOn(asOf);
        return headline with { ThicknessMm = wallMm, RateMmPerYear = rate };
    }

    internal sealed class Input(CircuitHistory? history, CircuitPosterior? previous)
    {
        /// <summary>Null if it was not needed.</summary>
        public CircuitHistory? History => history;

        /// <summary>The stored posterior, if the new one can build on it.</summary>
        public CircuitPosterior? Previous { get; set; } = previous;

        /// <summary>The history that gave the previous posterior, if the memo is yet to be filled from the two.</summary>
        public CircuitHistory? Earlier { get; init; }

        /// <summary>Only the day has changed, and the previous posterior still holds.</summary>
        public bool IsUnchanged { get; init; }
    }
}
