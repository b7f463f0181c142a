using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Scheduling;

/// <summary>The order of the plan: by risk level, then by due date, then by risk.</summary>
internal static class Ranking
{
    /// <summary>What could not be assessed leads, and a wall without a minimum stands above the medium risks.</summary>
    private static readonly RiskLevel?[] Tiers =
    [
        null,
        RiskLevel.High,
        RiskLevel.MediumHigh,
        null,
        RiskLevel.Medium,
        RiskLevel.Low,
    ];

    public static IEnumerable<ComponentAssessment> Rank(IEnumerable<ComponentAssessment> components) =>
        components
            .OrderBy(Tier)
            .ThenBy(component => component.NextInspection?.Date)
            .ThenByDescending(component => component.Risk?.Value ?? 0)
            .ThenBy(component => component.Id, StringComparer.Ordinal);

    /// <summary>Lower comes first, and a retired component last.</summary>
    public static int Tier(ComponentAssessment component) =>
        component switch
        {
            { NextInspection: null } => Tiers.Length,
            { ThicknessMm: null } => 0,
            _ => Array.LastIndexOf(Tiers, component.Risk?.Level),
        };

    /// <summary>Null is an unknown risk.</summary>
    public static RiskLevel? LevelOf(int tier) => Tiers[tier];

    public static int[] TiersOf(RiskLevel? level) =>
        [.. Enumerable.Range(0, Tiers.Length).Where(tier => Tiers[tier] == level)];
}
