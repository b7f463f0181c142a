using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.Contracts.Uncertainty;

namespace RbiPlatform.History;

/// <summary>Where the results of jackets, hot-spot campaigns and uncertainty factors are left.</summary>
internal static class RecordResults
{
    public static ResultTable<JacketPlan> JacketPlans { get; } = new("design.jacket_plans");

    public static ResultTable<HotSpotCampaign> Campaigns { get; } = new("updating.hot_spot_campaigns");

    /// <summary>By circuit.</summary>
    public static ResultTable<IReadOnlyList<FactorAssessment>> Factors { get; } = new("design.uncertainty_factors");
}
