using RbiPlatform.Assessment.HotSpots;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Ingestion.HotSpots;

/// <summary>Checks a fact against a campaign's history, and stores it if it is new.</summary>
internal sealed class HotSpotCampaignWriter(HistoryWriter writer, HistoryReader history, TimeProvider clock)
{
    public async Task<Receipt> RecordAsync(CampaignFact fact, CancellationToken cancellation, bool mustBeFirst = false)
    {
        await using var transaction = await writer.BeginAsync(cancellation);
        var campaign = CampaignHistory.From(
            await history.StreamAsync<CampaignFact>(StreamId.HotSpots(fact.Campaign), HistoryReader.Now, cancellation)
        );
        if (mustBeFirst && campaign is not null)
        {
            throw new RefusedException(
                $"There is a campaign '{fact.Campaign}' already. Give this one another name.",
                RefusalKind.Conflict
            );
        }

        if (CampaignDecisions.IsNew(campaign, fact, clock.Today()))
        {
            transaction.Append(StreamId.HotSpots(fact.Campaign), fact);
        }

        return await transaction.CommitAsync(cancellation);
    }
}

internal sealed class SetCampaignTermsHandler(HotSpotCampaignWriter campaigns, TimeProvider clock)
    : CommandHandler<SetCampaignTerms, Receipt>
{
    public override Task<Receipt> HandleAsync(SetCampaignTerms command, CancellationToken cancellation) =>
        campaigns.RecordAsync(
            new CampaignTermsSet(command.Campaign, command.Terms, clock.Stamp(command.By)),
            cancellation,
            command.MustBeNew
        );
}

internal sealed class RecordHotSpotHandler(HotSpotCampaignWriter campaigns, TimeProvider clock)
    : CommandHandler<RecordHotSpot, Receipt>
{
    public override Task<Receipt> HandleAsync(RecordHotSpot command, CancellationToken cancellation) =>
        campaigns.RecordAsync(
            new HotSpotInspected(command.Campaign, command.Finding, clock.Stamp(command.By)),
            cancellation
        );
}

internal sealed class SetHotSpotAsideHandler(HotSpotCampaignWriter campaigns, TimeProvider clock)
    : CommandHandler<SetHotSpotAside, Receipt>
{
    public override Task<Receipt> HandleAsync(SetHotSpotAside command, CancellationToken cancellation) =>
        campaigns.RecordAsync(
            new HotSpotSetAside(command.Campaign, command.Case, clock.Stamp(command.By)),
            cancellation
        );
}

internal sealed class ReinstateHotSpotHandler(HotSpotCampaignWriter campaigns, TimeProvider clock)
    : CommandHandler<ReinstateHotSpot, Receipt>
{
    public override Task<Receipt> HandleAsync(ReinstateHotSpot command, CancellationToken cancellation) =>
        campaigns.RecordAsync(
            new HotSpotReinstated(command.Campaign, command.HotSpot, command.Reason, clock.Stamp(command.By)),
            cancellation
        );
}
