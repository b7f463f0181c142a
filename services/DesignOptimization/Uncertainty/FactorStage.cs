using MassTransit;
using Microsoft.Extensions.Logging;
using Npgsql;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Uncertainty;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.Contracts.Uncertainty;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.DesignOptimization.Uncertainty;

/// <summary>A circuit's factors are graded again when they change, and when its plan does.</summary>
internal sealed class FactorsConsumer(FactorStage stage, HistoryReader history)
    : IConsumer<RecordChanged>,
        IConsumer<PlanProposed>
{
    public async Task Consume(ConsumeContext<RecordChanged> context)
    {
        foreach (
            var (circuit, _) in context.Message.Kind == StreamKind.Factors.Name
                ? await history.FactorChangesAsync(context.CancellationToken)
                : []
        )
        {
            await stage.RefreshAsync(circuit, context);
        }
    }

    public Task Consume(ConsumeContext<PlanProposed> context) => stage.RefreshAsync(context.Message.Circuit, context);
}

internal sealed class FactorStage(
    NpgsqlDataSource database,
    ILogger<FactorStage> logger,
    HistoryReader history,
    TimeProvider clock
) : Stage<CircuitFactors, IReadOnlyList<FactorAssessment>>(database, logger, RecordResults.Factors)
{
    protected override async Task<ResultVersion?> NewestInputAsync(string key, CancellationToken cancellation) =>
        await history.FactorPositionAsync(key, cancellation) is > 0 and var position
            ? new ResultVersion(position, clock.Today(), Pipeline.ModelVersion)
            : null;

    protected override async Task<Versioned<CircuitFactors>> LoadAsync(
        string key,
        ResultVersion wanted,
        CancellationToken cancellation
    ) => new Versioned<CircuitFactors>(wanted, await history.CircuitFactorsAsync(key, wanted.Position, cancellation));

    protected override IReadOnlyList<FactorAssessment> Compute(CircuitFactors input, ResultVersion version) =>
        FactorAssessor.Assess(input.Factors, input.Plant, version.AsOf);
}
