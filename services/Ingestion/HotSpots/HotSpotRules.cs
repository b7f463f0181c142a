using RbiPlatform.Assessment.HotSpots;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.HotSpots;

/// <summary>Checks a fact against a campaign's history, and records it if it is new.</summary>
internal abstract class HotSpotRule<TCommand> : HistoryRule<TCommand, HotSpotGroupHistory?, Receipt>
    where TCommand : class, ICommand<Receipt>
{
    public override async Task<HotSpotGroupHistory?> LoadAsync(IHistorySource source, TCommand command) =>
        HotSpotGroupHistory.From(await source.StreamAsync<CampaignFact>(StreamId.HotSpots(CampaignOf(command))));

    protected static Decision<Receipt> RecordIfNew(HotSpotGroupHistory? campaign, CampaignFact fact, Occasion now) =>
        HotSpotDecisions.IsNew(campaign, fact, now.Today)
            ? Decision.Record(StreamId.HotSpots(fact.Campaign), fact)
            : Decision.Nothing;

    protected abstract string CampaignOf(TCommand command);
}

internal sealed class SetCampaignTermsRule : HotSpotRule<SetCampaignTerms>
{
    protected override string CampaignOf(SetCampaignTerms command) => command.Campaign;

    public override Decision<Receipt> Decide(HotSpotGroupHistory? campaign, SetCampaignTerms command, Occasion now)
    {
        if (command.MustBeNew && campaign is not null)
        {
            throw new RefusedException(
                $"There is a campaign '{command.Campaign}' already. Give this one another name.",
                RefusalKind.Conflict
            );
        }

        return RecordIfNew(campaign, new CampaignTermsSet(command.Campaign, command.Terms, now.Stamp(command.By)), now);
    }
}

internal sealed class RecordHotSpotRule : HotSpotRule<RecordHotSpot>
{
    protected override string CampaignOf(RecordHotSpot command) => command.Campaign;

    public override Decision<Receipt> Decide(HotSpotGroupHistory? campaign, RecordHotSpot command, Occasion now) =>
        RecordIfNew(campaign, new HotSpotInspected(command.Campaign, command.Finding, now.Stamp(command.By)), now);
}

internal sealed class SetHotSpotAsideRule : HotSpotRule<SetHotSpotAside>
{
    protected override string CampaignOf(SetHotSpotAside command) => command.Campaign;

    public override Decision<Receipt> Decide(HotSpotGroupHistory? campaign, SetHotSpotAside command, Occasion now) =>
        RecordIfNew(campaign, new HotSpotSetAside(command.Campaign, command.Case, now.Stamp(command.By)), now);
}

internal sealed class ReinstateHotSpotRule : HotSpotRule<ReinstateHotSpot>
{
    protected override string CampaignOf(ReinstateHotSpot command) => command.Campaign;

    public override Decision<Receipt> Decide(HotSpotGroupHistory? campaign, ReinstateHotSpot command, Occasion now) =>
        RecordIfNew(
            campaign,
            new HotSpotReinstated(command.Campaign, command.HotSpot, command.Reason, now.Stamp(command.By)),
            now
        );
}

internal sealed class WithdrawHotSpotResultRule : HotSpotRule<WithdrawHotSpotResult>
{
    protected override string CampaignOf(WithdrawHotSpotResult command) => command.Campaign;

    public override Decision<Receipt> Decide(HotSpotGroupHistory? campaign, WithdrawHotSpotResult command, Occasion now)
    {
        if (command.Date is { } day && campaign?.Find(command.HotSpot)?.Finding is { } latest && latest.Date != day)
        {
            throw new RefusedException(
                $"The result of {latest.HotSpot} that counts is of {latest.Date:O}. Give that day.",
                RefusalKind.Conflict
            );
        }

        return RecordIfNew(
            campaign,
            new HotSpotResultWithdrawn(command.Campaign, command.HotSpot, command.Reason, now.Stamp(command.By)),
            now
        );
    }
}
