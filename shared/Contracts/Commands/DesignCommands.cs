using MassTransit;
using RbiPlatform.Contracts.Designs;

namespace RbiPlatform.Contracts.Commands;

/// <param name="Terms">Null withdraws them.</param>
[MessageUrn("rbi:set-plant-campaign-terms"), NeedsRole(Role.Engineer)]
internal sealed record SetPlantCampaignTerms(PlantCampaignTerms? Terms, string By) : ICommand<Receipt>;

[MessageUrn("rbi:start-design-job"), NeedsRole(Role.Engineer)]
internal sealed record StartDesignJob(DesignJobRequest Request, string By) : ICommand<DesignJob>;

[MessageUrn("rbi:cancel-design-job"), NeedsRole(Role.Engineer)]
internal sealed record CancelDesignJob(string Id, string By) : ICommand<DesignJob>;
