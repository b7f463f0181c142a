using RbiPlatform.Assessment.Campaigns;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Handovers;
using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.Contracts.Uncertainty;

namespace RbiPlatform.History.Results;

/// <summary>Every table in which one service leaves results for another, each with its contract.</summary>
internal static class PublishedResults
{
    public static CircuitTable<CircuitPosterior> Posteriors { get; } =
        new(
            "updating.posteriors",
            ResultContract.Of<CircuitPosterior, PosteriorHandover>(
                "circuit-posterior",
                1,
                PosteriorMapping.Write,
                PosteriorMapping.Read
            )
        );

    public static CircuitTable<CircuitForecast> Forecasts { get; } =
        new(
            "forecasting.forecasts",
            ResultContract.Of<CircuitForecast, ForecastHandover>(
                "circuit-forecast",
                1,
                ForecastMapping.Write,
                ForecastMapping.Read
            )
        );

    public static CircuitTable<CircuitAssessment> Proposals { get; } =
        new(
            "design.proposals",
            ResultContract.Of<CircuitAssessment, ProposalHandover>(
                "circuit-proposal",
                1,
                circuit => new ProposalHandover(circuit.AsOf, circuit.Summary, circuit.Components),
                proposal => new CircuitAssessment(proposal.AsOf, proposal.Summary, proposal.Components)
            )
        );

    /// <summary>The plant has one.</summary>
    public static ResultTable<CampaignOutcome> ShutdownCampaign { get; } =
        new(
            "design.campaigns",
            ResultContract.Of<CampaignOutcome, CampaignHandover>(
                "shutdown-campaign",
                1,
                outcome => new CampaignHandover(outcome.Campaign, outcome.Failure),
                handover => new CampaignOutcome(handover.Campaign, handover.Failure)
            )
        );

    /// <summary>By id, each piece that has it. A result's position is the number of the run that stored it.</summary>
    public static ResultTable<IReadOnlyList<EquipmentAssessment>> Equipment { get; } =
        new("design.equipment", ResultContract.Of<IReadOnlyList<EquipmentAssessment>>("equipment-risk", 1));

    public static ResultTable<JacketPlan> JacketPlans { get; } =
        new("design.jacket_plans", ResultContract.Of<JacketPlan>("jacket-plan", 1));

    public static ResultTable<HotSpotCampaign> HotSpots { get; } =
        new("updating.hot_spot_campaigns", ResultContract.Of<HotSpotCampaign>("hot-spot-campaign", 1));

    /// <summary>By circuit.</summary>
    public static ResultTable<IReadOnlyList<FactorAssessment>> Factors { get; } =
        new("design.uncertainty_factors", ResultContract.Of<IReadOnlyList<FactorAssessment>>("graded-factors", 1));
}
