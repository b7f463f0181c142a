using MassTransit;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.DesignOptimization.Campaigns;

/// <summary>Has its own queue, and starts only once a circuit's own plan is out, so a slow campaign holds up no live update.</summary>
internal sealed class CampaignConsumer(ShutdownCampaignStage stage)
    : IStageConsumer,
        IConsumer<PlanProposed>,
        IConsumer<RecordChanged>
{
    public Task Consume(ConsumeContext<PlanProposed> context) => stage.RefreshAsync(StreamId.PlantKey, context);

    public Task Consume(ConsumeContext<RecordChanged> context) =>
        context.Message.Kind == StreamKind.PlantCampaign.Name
            ? stage.RefreshAsync(StreamId.PlantKey, context)
            : Task.CompletedTask;
}
