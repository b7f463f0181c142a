using MassTransit;
using RbiPlatform.Assessment.Jackets;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.History;
using RbiPlatform.History.Results;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.DesignOptimization.Jackets;

internal sealed class JacketsConsumer(JacketStage stage) : IStageConsumer, IConsumer<RecordChanged>
{
    public Task Consume(ConsumeContext<RecordChanged> context) => stage.ConsumeAsync(context);
}

/// <summary>From a jacket's records to its plan. It is one stage, because each planned inspection changes the forecast after it.</summary>
internal sealed class JacketStage(StageServices services)
    : StreamStage<JacketFact, JacketPlan>(services, StreamKind.Jacket, PublishedResults.JacketPlans)
{
    protected override JacketPlan Compute(List<JacketFact> input, ModelVersion model, DateOnly asOf) =>
        model.PlanJacket(JacketHistory.From(input)!, asOf);

    protected override Task AnnounceAsync(
        string key,
        ResultVersion version,
        JacketPlan? changed,
        CancellationToken cancellation
    ) => Services.Bus.PublishAsync(new JacketPlanned(key, version), cancellation);
}
