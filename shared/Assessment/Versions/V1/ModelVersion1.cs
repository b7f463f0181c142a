using RbiPlatform.Assessment.Campaigns;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Jackets;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Updating.DlmModel;
using RbiPlatform.Assessment.Versions.V2;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Versions.V1;

/// <summary>
/// The model of release 0.1.0, kept so that its plans and jobs replay exactly. It overrides what version 2 changed,
/// and its recorded results guard all the rest.
/// </summary>
internal sealed class ModelVersion1 : ModelVersion2
{
    private ModelVersion1() { }

    public static new ModelVersion1 Instance { get; } = new();

    public override int Number => 1;

    public override string DefaultSettings =>
        """{"model": "gamma", "limitState": {"carbonSteelMinimums": true}, "risk": {"costSetsCategory": true}}""";

    public override Fact? AsKnown(Fact fact) => FactsV1.AsKnown(fact);

    public override CircuitHistory Complete(CircuitHistory circuit) => circuit with { Rules = Evidence };

    public override CircuitPosterior Update(CircuitHistory circuit, DateOnly asOf, DateOnly? horizon = null) =>
        WithReleasedBands(UpdaterV1.Update(Complete(circuit), asOf, horizon));

    public override DlmFit FitCorrelated(CircuitEvidence evidence) => UpdaterV1.FitCorrelated(evidence);

    public override WallLimits Limits(ComponentDetails details, double? nominalMm, CircuitSettings settings) =>
        WallLimitsV1.For(details, nominalMm, settings);

    public override CircuitForecast Forecast(CircuitPosterior circuit, DateOnly? horizon = null) =>
        ForecasterV1.Forecast(circuit, horizon);

    public override CircuitAssessment Schedule(CircuitForecast circuit) => SchedulerV1.Schedule(circuit);

    public override IEnumerable<ComponentAssessment> Rank(IEnumerable<ComponentAssessment> components) =>
        Ranking.Rank(components, Ranking.TierOfRisk);

    public override PlanItem? ToPlanItem(ComponentAssessment component) =>
        PlanContents.Item(component) is { } item
            ? item with
            {
                MinimumSource = null,
                CodeDueDate = null,
                CodeLifeEnds = null,
                Flags = null,
                Horizon = null,
            }
            : null;

    public override bool IsListed(PlanItem item, DateOnly until) => item.Due.Date <= until;

    public override ICampaignPlanner CampaignPlanner(CampaignCalendar calendar) =>
        new CampaignPlannerV1(this, calendar);

    public override JacketPlan PlanJacket(JacketHistory jacket, DateOnly asOf)
    {
        var plan = JacketPlanner.Plan(jacket, asOf, longestIntervalYears: null);
        return plan with { Warnings = [.. plan.Warnings.Where(text => text != JacketWording.NoLongestInterval)] };
    }
}
