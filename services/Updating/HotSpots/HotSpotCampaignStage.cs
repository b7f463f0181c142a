using MassTransit;
using Microsoft.Extensions.Logging;
using Npgsql;
using RbiPlatform.Assessment.HotSpots;
using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.Updating.HotSpots;

internal sealed class HotSpotsConsumer(HotSpotCampaignStage stage) : IConsumer<RecordChanged>
{
    public Task Consume(ConsumeContext<RecordChanged> context) =>
        context.Message.Kind == StreamKind.HotSpots.Name
            ? stage.RefreshAsync(context.Message.Key, context)
            : Task.CompletedTask;
}

/// <summary>From a campaign's findings to its posterior and its advice.</summary>
internal sealed class HotSpotCampaignStage(
    NpgsqlDataSource database,
    ILogger<HotSpotCampaignStage> logger,
    HistoryReader history,
    TimeProvider clock
)
    : HistoryStage<List<CampaignFact>, HotSpotCampaign>(
        database,
        logger,
        history,
        clock,
        StreamKind.HotSpots,
        RecordResults.Campaigns
    )
{
    protected override Task<List<CampaignFact>> ReadAsync(string key, long position, CancellationToken cancellation) =>
        History.StreamAsync<CampaignFact>(StreamId.HotSpots(key), position, cancellation);

    protected override HotSpotCampaign Compute(List<CampaignFact> input, ResultVersion version) =>
        CampaignHistory.From(input)!.Assess(version.AsOf);
}
