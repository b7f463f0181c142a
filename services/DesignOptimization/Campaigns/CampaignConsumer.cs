using MassTransit;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.History;

namespace RbiPlatform.DesignOptimization.Campaigns;

/// <summary>Has its own queue, and starts only once a circuit's own plan is out, so a slow campaign holds up no live update.</summary>
internal sealed class CampaignConsumer(CampaignStage stage) : IConsumer<PlanProposed>, IConsumer<RecordChanged>
{
    public Task Consume(ConsumeContext<PlanProposed> context) => stage.RefreshAsync(Streams.Plant, context);

    public Task Consume(ConsumeContext<RecordChanged> context) =>
        context.Message.Kind == PlantCampaignReader.Kind
            ? stage.RefreshAsync(Streams.Plant, context)
            : Task.CompletedTask;
}
