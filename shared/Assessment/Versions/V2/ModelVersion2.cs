using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.HotSpots;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Uncertainty;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Updating.GammaModel;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Handovers;
using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Uncertainty;

namespace RbiPlatform.Assessment.Versions.V2;

/// <summary>
/// The model of release 0.2.0, kept so that its plans and jobs replay exactly. It overrides only what a later version
/// has changed. Its recorded results guard all the rest.
/// </summary>
internal class ModelVersion2 : ModelVersion
{
    protected ModelVersion2() { }

    public static ModelVersion2 Instance { get; } = new();

    public override int Number => 2;

    public override string DefaultSettings =>
        """{"limitState": {"carbonSteelMinimums": true}, "risk": {"costSetsCategory": true}}""";

    public override bool DatesCampaignReadings => false;

    protected override EvidenceRules Evidence => EvidenceRulesV2.Instance;

    public override Fact? AsKnown(Fact fact) => FactsV2.AsKnown(fact);

    public override CircuitPosterior Update(CircuitHistory circuit, DateOnly asOf, DateOnly? horizon = null) =>
        WithReleasedBands(base.Update(circuit, asOf, horizon));

    public override CircuitForecast Forecast(CircuitPosterior circuit, DateOnly? horizon = null) =>
        Forecaster.Forecast(circuit, horizon, WallFlagsV2.Instance);

    /// <summary>It knew only walls.</summary>
    public override IReadOnlyList<MethodTable> Tables => [];

    public override IReadOnlyList<EquipmentAssessment> AssessEquipment(
        string id,
        PlantEquipment plant,
        IEnumerable<EquipmentWall> walls,
        DateOnly asOf,
        DateOnly? horizon = null
    ) => [];

    public override PlanBody PlanBody(PlanScope scope, PlanSources sources) =>
        ShutdownPlansV2.Body(this, scope, sources);

    public override double? LossByEquipment(IEnumerable<(Place? Place, double Loss, double FailureCost)> walls) => null;

    public override CircuitAssessment Schedule(CircuitForecast circuit) =>
        Scheduler.Schedule(circuit, DeferralRulesV2.Instance);

    /// <summary>A setting that the circuit's model does not use was graded as moving nothing.</summary>
    public override IReadOnlyList<FactorAssessment> GradeFactors(
        IEnumerable<UncertaintyFactor> factors,
        PlantHistory plant,
        DateOnly asOf
    ) => FactorAssessor.Assess(this, factors, plant, asOf, (_, _) => null);

    public override HotSpotCampaign AssessHotSpots(HotSpotGroupHistory campaign, DateOnly asOf) =>
        campaign.Assess(HotSpotsV2.On(asOf, campaign));

    /// <summary>The search for a gamma band's upper end followed probabilities all the way to 1.</summary>
    protected static CircuitPosterior WithReleasedBands(CircuitPosterior circuit)
    {
        static WallBelief? Released(WallBelief? belief) =>
            belief switch
            {
                GammaBelief gamma => gamma with { HighestSought = 1 },
                ThinnerBelief both => both with { Other = Released(both.Other)! },
                _ => belief,
            };

        return circuit with
        {
            Components = [.. circuit.Components.Select(wall => wall with { Belief = Released(wall.Belief) })],
        };
    }
}
