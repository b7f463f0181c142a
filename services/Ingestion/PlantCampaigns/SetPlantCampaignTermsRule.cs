using RbiPlatform.Assessment.Campaigns;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.PlantCampaigns;

/// <summary>Terms are part of history, so that one position fixes everything that a proposed campaign rests on.</summary>
internal sealed class SetPlantCampaignTermsRule : HistoryRule<SetPlantCampaignTerms, PlantSettings, Receipt>
{
    public override Task<PlantSettings> LoadAsync(IHistorySource source, SetPlantCampaignTerms command) =>
        source.SettingsAsync();

    public override Decision<Receipt> Decide(PlantSettings settings, SetPlantCampaignTerms command, Occasion now)
    {
        if (command.Terms is { } terms)
        {
            _ = CampaignCalendar.Of(terms, settings, now.Today);
        }

        return Decision.Record(StreamId.PlantCampaign, new PlantCampaignTermsSet(command.Terms, now.Stamp(command.By)));
    }
}
