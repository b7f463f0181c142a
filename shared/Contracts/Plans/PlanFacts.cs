using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Uncertainty;

namespace RbiPlatform.Contracts.Plans;

[StoredAs("plan_drafted")]
public sealed record PlanDrafted(
    string Title,
    PlanBasis Basis,
    DateOnly? Until,
    int Items,
    IReadOnlyList<FactorAssessment> Factors,
    Stamp Recorded
) : Fact(Recorded)
{
    public PlantPart? Part { get; init; }
}

/// <summary>A page of a drafted plan's items, in rank order. All pages are stored with the draft.</summary>
[StoredAs("plan_items_listed")]
public sealed record PlanItemsListed(IReadOnlyList<PlanItem> Items, Stamp Recorded) : Fact(Recorded);

[StoredAs("plan_approved")]
public sealed record PlanApproved(string Review, Stamp Recorded) : Fact(Recorded);

[StoredAs("plan_issued")]
public sealed record PlanIssued(Stamp Recorded) : Fact(Recorded);
