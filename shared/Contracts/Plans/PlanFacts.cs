using RbiPlatform.Contracts.Equipment;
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

    public PlanShutdown? Shutdown { get; init; }

    public int? Tasks { get; init; }

    public int? Equipment { get; init; }

    public IReadOnlyList<TableUsed>? Tables { get; init; }
}

/// <summary>A page of a drafted plan's items, in rank order. All pages are stored with the draft.</summary>
[StoredAs("plan_items_listed")]
public sealed record PlanItemsListed(IReadOnlyList<PlanItem> Items, Stamp Recorded) : Fact(Recorded);

/// <summary>A page of a drafted plan's equipment, in rank order. All pages are stored with the draft.</summary>
[StoredAs("plan_equipment_listed")]
public sealed record PlanEquipmentListed(IReadOnlyList<EquipmentStanding> Equipment, Stamp Recorded) : Fact(Recorded);

[StoredAs("plan_approved")]
public sealed record PlanApproved(string Review, Stamp Recorded) : Fact(Recorded);

[StoredAs("plan_issued")]
public sealed record PlanIssued(Stamp Recorded) : Fact(Recorded);

/// <summary>Stored with the draft.</summary>
[StoredAs("plan_tasks_listed")]
public sealed record PlanTasksListed(IReadOnlyList<PlanTask> Tasks, Stamp Recorded) : Fact(Recorded);

/// <param name="Successor">The id of the plan that takes its place.</param>
[StoredAs("plan_superseded")]
public sealed record PlanSuperseded(string Successor, Stamp Recorded) : Fact(Recorded);

[StoredAs("plan_withdrawn")]
public sealed record PlanWithdrawn(string Reason, Stamp Recorded) : Fact(Recorded);
