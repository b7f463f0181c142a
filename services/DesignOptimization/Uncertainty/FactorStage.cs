using MassTransit;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.Contracts.Uncertainty;
using RbiPlatform.History;
using RbiPlatform.History.Results;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.DesignOptimization.Uncertainty;

/// <summary>A circuit's factors are graded again when they change, and when its plan does.</summary>
internal sealed class FactorsConsumer(FactorStage stage, HistoryReader history)
    : IStageConsumer,
        IConsumer<RecordChanged>,
        IConsumer<PlanProposed>
{
    public Task Consume(ConsumeContext<RecordChanged> context) =>
        context.OrLeaveToLaterReleaseAsync(async () =>
        {
            if (context.Message.Kind == StreamKind.Factors.Name)
            {
                var circuits = await history.FactorChangesAsync(context.CancellationToken);
                await Task.WhenAll(circuits.Keys.Select(circuit => stage.RefreshAsync(context.RequestFor(circuit))));
            }
        });

    public Task Consume(ConsumeContext<PlanProposed> context) => stage.RefreshAsync(context.Message.Circuit, context);
}

internal sealed class FactorStage(StageServices services)
    : HistoryStage<CircuitFactors, IReadOnlyList<FactorAssessment>>(services, PublishedResults.Factors)
{
    protected override Task<Dictionary<string, long>> PositionsAsync(
        IReadOnlyList<string> keys,
        CancellationToken cancellation
    ) => History.FactorPositionsAsync(keys, cancellation);

    protected override Task<CircuitFactors> ReadAsync(
        string key,
        ResultVersion version,
        CancellationToken cancellation
    ) => History.CircuitFactorsAsync(key, version.Position, cancellation);

    protected override IReadOnlyList<FactorAssessment> Compute(
        CircuitFactors input,
        ModelVersion model,
        DateOnly asOf
    ) => model.GradeFactors(input.Factors, input.Plant, asOf);
}
