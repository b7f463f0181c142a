using Microsoft.Extensions.Logging;
using Npgsql;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Messaging;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.Updating.Circuits;

internal sealed class PosteriorStage(
    NpgsqlDataSource database,
    ILogger<PosteriorStage> logger,
    HistoryReader history,
    TimeProvider clock
)
    : HistoryStage<CircuitHistory, CircuitPosterior>(
        database,
        logger,
        history,
        clock,
        StreamKind.Circuit,
        CircuitResults.Posteriors
    )
{
    public override string Schema => base.Schema + SurpriseOutbox.Schema;

    protected override Task<CircuitHistory> ReadAsync(string key, long position, CancellationToken cancellation) =>
        History.CircuitAsync(key, position, cancellation);

    protected override CircuitPosterior Compute(CircuitHistory input, ResultVersion version) =>
        Updater.UpdateOrReport(input, version.AsOf);

    protected override CircuitPosterior Failed(CircuitHistory input, ResultVersion version, string cause) =>
        Updater.Failed(input, version.AsOf, cause);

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
