using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Uncertainty;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Contracts.Uncertainty;

namespace RbiPlatform.Assessment.Plans;

/// <summary>What goes into a plan. Drafting and replay both ask here.</summary>
internal static class PlanContents
{
    public static IReadOnlyList<PlanItem> Items(IEnumerable<ComponentAssessment> components, DateOnly? until) =>
        [.. Ranking.Rank(components).Select(Item).OfType<PlanItem>().Where(item => !(item.Due.Date > until))];

    /// <summary>Null for a retired component.</summary>
    public static PlanItem? Item(ComponentAssessment component) =>
        component.NextInspection is not { } due
            ? null
            : new PlanItem(component.Id, component.Circuit, due)
            {
                LastReading = component.LastReading,
                MinimumMm = component.MinimumMm,
                ThicknessMm = component.ThicknessMm,
                RateMmPerYear = component.RateMmPerYear,
                FailureProbability = component.Horizon?.FailureProbability,
                Risk = component.Risk,
            };

    public static IReadOnlyList<FactorAssessment> Factors(
        IEnumerable<UncertaintyFactor> register,
        PlantHistory plant,
        DateOnly asOf
    ) => [.. FactorAssessor.Assess(register, plant, asOf).Where(factor => factor.Important)];

    public static ReplayedPlan Compare(
        Plan plan,
        IEnumerable<PlanItem> stored,
        IEnumerable<ComponentAssessment> replayed,
        IReadOnlyList<FactorAssessment> factors
    ) =>
        new Comparison()
            .Add(stored, Items(replayed, plan.Until), item => item.Component)
            .Alongside("uncertainty factors", plan.Factors, factors)
            .Result(plan.Id, plan.Title) with
        {
            Note =
                plan.Basis.ModelVersion == Pipeline.ModelVersion
                    ? null
                    : $"The plan was made with model version {plan.Basis.ModelVersion}, and replayed with version {Pipeline.ModelVersion}.",
        };
}
