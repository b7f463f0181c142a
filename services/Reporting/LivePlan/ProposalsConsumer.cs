using MassTransit;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.Reporting.LivePlan;

internal sealed class ProposalsConsumer(LivePlanStage stage) : IStageConsumer, IConsumer<PlanProposed>
{
    public Task Consume(ConsumeContext<PlanProposed> context) => stage.RefreshAsync(context.Message.Circuit, context);
}
