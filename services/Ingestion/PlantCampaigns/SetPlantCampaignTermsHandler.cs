using RbiPlatform.Assessment.Campaigns;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Ingestion.PlantCampaigns;

/// <summary>Terms are part of history, so that one position fixes everything that a proposed campaign rests on.</summary>
internal sealed class SetPlantCampaignTermsHandler(HistoryWriter writer, HistoryReader history, TimeProvider clock)
    : CommandHandler<SetPlantCampaignTerms, Receipt>
{
    public override async Task<Receipt> HandleAsync(SetPlantCampaignTerms command, CancellationToken cancellation)
    {
        if (command.Terms is { } terms)
        {
            _ = CampaignCalendar.Of(terms, await history.SettingsAsync(HistoryReader.Now, cancellation), clock.Today());
        }

        await using var transaction = await writer.BeginAsync(cancellation);
        transaction.Append(StreamId.PlantCampaign, new PlantCampaignTermsSet(command.Terms, clock.Stamp(command.By)));
        return await transaction.CommitAsync(cancellation);
    }
}
