using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Models;

namespace RbiPlatform.Assessment.Campaigns;

/// <summary>A campaign, or why there is none. Both are null where no terms are in force.</summary>
internal sealed record CampaignOutcome(PlantCampaign? Campaign, string? Failure = null)
{
    /// <summary>Terms that were valid can lapse, as their shutdowns pass. That is a result to show, not a fault.</summary>
    public static CampaignOutcome Of(PlantCampaignTerms? terms, Func<PlantCampaignTerms, PlantCampaign> plan)
    {
        try
        {
            return new CampaignOutcome(terms is null ? null : plan(terms));
        }
        catch (Exception refusal) when (refusal is RefusedException or ModelRefusedException)
        {
            return new CampaignOutcome(null, refusal.Message);
        }
    }
}
