using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.Jackets;

/// <summary>The years in which each member of a jacket needs inspecting. Probabilities of collapse are annual.</summary>
public sealed record JacketPlan(
    string Id,
    DateOnly AsOf,
    double IntactCollapseProbability,
    double MemberLimit,
    double DamageLimit,
    IReadOnlyList<JacketYear> Years,
    IReadOnlyList<MemberPlan> Members,
    IReadOnlyList<string> Assumptions,
    IReadOnlyList<string> Warnings
);

/// <summary>A jacket's plan in brief.</summary>
/// <param name="DueNow">How many members are due in the year of the as-of date.</param>
/// <param name="NextYear">The first year in which any member is due.</param>
/// <param name="CollapseProbability">In the plan's first year, before its inspections.</param>
public sealed record JacketSummary(
    string Id,
    int Members,
    int DueNow,
    int? NextYear,
    double CollapseProbability,
    int Warnings
);

/// <param name="Year">A year of the plan.</param>
/// <param name="Inspections">How many members are due in it.</param>
/// <param name="CollapseProbability">The intact probability plus what every member adds, before that year's inspections.</param>
public sealed record JacketYear(int Year, int Inspections, double CollapseProbability);

public sealed record MemberPlan(
    string Id,
    MemberOrientation Orientation,
    MemberZone Zone,
    IReadOnlyList<MemberVisit> Visits,
    IReadOnlyList<MemberYear> Years
)
{
    /// <summary>The years of <see cref="Visits"/>.</summary>
    public IReadOnlyList<int> Inspections => [.. Visits.Select(visit => visit.Year)];
}

/// <summary>A planned inspection. The years after it assume that it finds nothing new, and leaves the member restored, coated and clean.</summary>
/// <param name="Year">The first year in which a criterion is not met.</param>
/// <param name="Criterion">The criterion that is exceeded by the larger factor.</param>
/// <param name="Exposure">The exposure that adds most to it.</param>
/// <param name="Repair">Damage or wall loss has already been found, and must be made good.</param>
public sealed record MemberVisit(int Year, AcceptanceCriterion Criterion, Exposure Exposure, bool Repair)
{
    /// <summary>
    /// "longest-interval" for a visit that no criterion calls for. The criterion is then the nearer to its limit.
    /// </summary>
    public string? Safeguard { get; init; }
}

/// <summary>A member in one year, before any inspection that is planned for that year.</summary>
/// <param name="Year">A year of the plan.</param>
/// <param name="DroppedObjectProbability">Of a hit that nobody has found.</param>
/// <param name="ShipImpactProbability">Of an impact that nobody has found.</param>
/// <param name="HurricaneLossProbability">That a hurricane has taken the member.</param>
/// <param name="ExpectedWallLossMm">From corrosion.</param>
/// <param name="DamageProbabilities">Of having lost 0, 25, 50, 75 and 100% of its function.</param>
/// <param name="ExpectedDamage">What the local criterion limits.</param>
/// <param name="AddedCollapseProbability">What the global criterion limits.</param>
public sealed record MemberYear(
    int Year,
    double DroppedObjectProbability,
    double ShipImpactProbability,
    double HurricaneLossProbability,
    double ExpectedWallLossMm,
    IReadOnlyList<double> DamageProbabilities,
    double ExpectedDamage,
    double AddedCollapseProbability
);

[JsonConverter(typeof(JsonStringEnumConverter<AcceptanceCriterion>))]
public enum AcceptanceCriterion
{
    /// <summary>What the member adds to the structure's collapse probability.</summary>
    [JsonStringEnumMemberName("global")]
    Global,

    /// <summary>The member's own expected damage.</summary>
    [JsonStringEnumMemberName("local")]
    Local,
}
