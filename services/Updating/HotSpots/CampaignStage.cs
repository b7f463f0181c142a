using MassTransit;
using Microsoft.Extensions.Logging;
using Npgsql;
using RbiPlatform.Assessment.HotSpots;
using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.Updating.HotSpots;

internal sealed class HotSpotsConsumer(CampaignStage stage) : IConsumer<RecordChanged>
{
    public Task Consume(ConsumeContext<RecordChanged> context) =>
        context.Message.Kind == RecordResults.Campaign
            ? stage.RefreshAsync(context.Message.Key, context)
            : Task.CompletedTask;
}

/// <summary>From a campaign's findings to its posterior and its advice.</summary>
internal sealed class CampaignStage(
    NpgsqlDataSource database,
    ILogger<CampaignStage> logger,
    HistoryReader history,
    TimeProvider clock
)
    : HistoryStage<List<CampaignFact>, HotSpotCampaign>(
        database,
        logger,
        history,
        clock,
        RecordResults.Campaign,
        RecordResults.Campaigns
    )
{
    protected override Task<List<CampaignFact>> ReadAsync(string key, long position, CancellationToken cancellation) =>
        History.StreamAsync<CampaignFact>(RecordResults.Campaign, key, position, cancellation);

    protected override HotSpotCampaign Compute(List<CampaignFact> input, ResultVersion version) =>
        CampaignHistory.From(input)!.Assess(version.AsOf);
}
