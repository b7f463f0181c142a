using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.History;
using RbiPlatform.History.Results;
using RbiPlatform.ServiceDefaults.Messaging;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.Updating.Circuits;

internal sealed class PosteriorStage(StageServices services)
    : HistoryStage<CircuitHistory, CircuitPosterior>(services, PublishedResults.Posteriors)
{
    protected override Task<long> PositionAsync(string key, CancellationToken cancellation) =>
        History.PositionAsync(StreamKind.Circuit, key, cancellation);

    protected override Task<CircuitHistory> ReadAsync(
        string key,
        ResultVersion version,
        CancellationToken cancellation
    ) => History.CircuitAsync(key, version.Position, cancellation);

    protected override CircuitPosterior Compute(CircuitHistory input, ModelVersion model, DateOnly asOf) =>
        model.UpdateOrReport(input, asOf);

    protected override CircuitPosterior Failed(CircuitHistory input, ModelVersion model, DateOnly asOf, string cause) =>
        Updater.Failed(input, asOf, cause);

    protected override Task StoreAlsoAsync(
        LockedTransaction transaction,
        string key,
        Versioned<CircuitHistory> input,
        CircuitPosterior result,
        CancellationToken cancellation
    ) => SurpriseOutbox.AddAsync(transaction.Sql, result, cancellation);

    protected override async Task AnnounceAsync(
        string key,
        ResultVersion version,
        Publisher bus,
        CancellationToken cancellation
    )
    {
        await bus.PublishAsync(new PosteriorUpdated(key, version), cancellation);
        await SurpriseOutbox.PublishAsync(Sql, key, bus, cancellation);
    }
}
