using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Contracts.Handovers;

/// <summary>What DesignOptimization hands to Reporting: a circuit's part of the live plan.</summary>
/// <param name="Components">In order of id.</param>
internal sealed record ProposalHandover(
    DateOnly AsOf,
    CircuitSummary Summary,
    IReadOnlyList<ComponentAssessment> Components
);

/// <summary>The plant's proposed campaign, or why there is none. Both are null where no terms are in force.</summary>
internal sealed record CampaignHandover(PlantCampaign? Campaign, string? Failure);
