using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.Contracts.Uncertainty;

namespace RbiPlatform.History;

/// <summary>The streams of jackets and hot-spot campaigns, and where their results and the graded uncertainty factors are left.</summary>
internal static class RecordResults
{
    public const string Jacket = "jacket";

    public const string Campaign = "hot-spots";

    public static ResultTable<JacketPlan> JacketPlans { get; } = new("design.jacket_plans");

    public static ResultTable<HotSpotCampaign> Campaigns { get; } = new("updating.hot_spot_campaigns");

    /// <summary>By circuit.</summary>
    public static ResultTable<IReadOnlyList<FactorAssessment>> Factors { get; } = new("design.uncertainty_factors");
}
