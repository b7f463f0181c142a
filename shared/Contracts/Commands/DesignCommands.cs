using RbiPlatform.Contracts.Designs;

namespace RbiPlatform.Contracts.Commands;

/// <param name="Terms">Null withdraws them.</param>
internal sealed record SetPlantCampaignTerms(PlantCampaignTerms? Terms, string By) : ICommand<Receipt>;

internal sealed record StartDesignJob(DesignJobRequest Request, string By) : ICommand<DesignJob>;

internal sealed record CancelDesignJob(string Id, string By) : ICommand<DesignJob>;
