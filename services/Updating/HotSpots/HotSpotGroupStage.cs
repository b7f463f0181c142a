using MassTransit;
using RbiPlatform.Assessment.HotSpots;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.History;
using RbiPlatform.History.Results;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.Updating.HotSpots;

internal sealed class HotSpotsConsumer(HotSpotGroupStage stage) : IStageConsumer, IConsumer<RecordChanged>
{
    public Task Consume(ConsumeContext<RecordChanged> context) => stage.ConsumeAsync(context);
}

/// <summary>From a campaign's findings to its posterior and its advice.</summary>
internal sealed class HotSpotGroupStage(StageServices services)
    : StreamStage<CampaignFact, HotSpotCampaign>(services, StreamKind.HotSpots, PublishedResults.HotSpots)
{
    protected override HotSpotCampaign Compute(List<CampaignFact> input, ModelVersion model, DateOnly asOf) =>
        model.AssessHotSpots(HotSpotGroupHistory.From(input)!, asOf);
}
