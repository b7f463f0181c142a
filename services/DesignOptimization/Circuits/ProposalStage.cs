using Microsoft.Extensions.Logging;
using Npgsql;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Messaging;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.DesignOptimization.Circuits;

internal sealed class ProposalStage(NpgsqlDataSource database, ILogger<ProposalStage> logger)
    : FollowingStage<CircuitForecast, CircuitAssessment>(
        database,
        logger,
        CircuitResults.Forecasts,
        CircuitResults.Proposals
    )
{
    protected override CircuitAssessment Compute(CircuitForecast input, ResultVersion version) =>
        Scheduler.Schedule(input);

    protected override Task AnnounceAsync(
        string key,
        ResultVersion version,
        Publisher bus,
        CancellationToken cancellation
    ) => bus.PublishAsync(new PlanProposed(key, version), cancellation);
}
