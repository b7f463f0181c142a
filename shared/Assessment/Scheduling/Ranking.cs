using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Scheduling;

/// <summary>The order of the plan: by risk level, then by due date, then by risk.</summary>
internal static class Ranking
{
    public static IEnumerable<ComponentAssessment> Rank(IEnumerable<ComponentAssessment> components) => components
        .OrderBy(Tier)
        .ThenBy(component => component.NextInspection?.Date)
        .ThenByDescending(component => component.Risk?.Value ?? 0)
        .ThenBy(component => component.Id, StringComparer.Ordinal);

    /// <summary>Lower comes first. What could not be assessed leads, and an unknown risk stands above the medium ones.</summary>
    public static int Tier(ComponentAssessment component) => component switch
    {
        { NextInspection: null } => 6,
        { ThicknessMm: null } => 0,
        { Risk.Level: RiskLevel.High } => 1,
        { Risk.Level: RiskLevel.MediumHigh } => 2,
        { Risk: null } => 3,
        { Risk.Level: RiskLevel.Medium } => 4,
        _ => 5,
    };
}
