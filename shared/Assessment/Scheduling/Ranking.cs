using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Scheduling;

/// <summary>The order of the plan: walls that have failed, then by risk level, then by due date, then by risk.</summary>
internal static class Ranking
{
    private const int FailedTier = -1;

    /// <summary>What could not be assessed comes next, and a wall without a minimum stands above the medium risks.</summary>
    private static readonly RiskLevel?[] Tiers =
    [
        null,
        RiskLevel.High,
        RiskLevel.MediumHigh,
        null,
        RiskLevel.Medium,
        RiskLevel.Low,
    ];

    public static IEnumerable<ComponentAssessment> Rank(
        IEnumerable<ComponentAssessment> components,
        Func<ComponentAssessment, int> tier
    ) =>
        components
            .OrderBy(tier)
            .ThenBy(component => component.NextInspection?.Date)
            .ThenByDescending(component => component.Risk?.Value ?? 0)
            .ThenBy(component => component.Id, StringComparer.Ordinal);

    /// <summary>Lower comes first, and a retired component last.</summary>
    public static int Tier(ComponentAssessment component) =>
        HasFailed(component.Flags) ? FailedTier : TierOfRisk(component);

    /// <summary>Whether the wall is below its minimum, or may be through.</summary>
    public static bool HasFailed(IReadOnlyList<string> flags) =>
        flags.Contains(ComponentFlags.BelowMinimum) || flags.Contains(ComponentFlags.PossibleHole);

    public static int TierOfRisk(ComponentAssessment component) =>
        component switch
        {
            { NextInspection: null } => Tiers.Length,
            { ThicknessMm: null } => 0,
            _ => Array.LastIndexOf(Tiers, component.Risk?.Level),
        };

    /// <summary>Null is an unknown risk.</summary>
    public static RiskLevel? LevelOf(int tier) => tier == FailedTier ? RiskLevel.High : Tiers[tier];

    public static int[] TiersOf(RiskLevel? level) =>
        [.. Enumerable.Range(FailedTier, Tiers.Length + 1).Where(tier => LevelOf(tier) == level)];
}
