using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Contracts.Uncertainty;

namespace RbiPlatform.Assessment.Plans;

/// <summary>What goes into a plan. Drafting and replay both ask here.</summary>
internal static class PlanContents
{
    /// <param name="until">Null lists every component in service.</param>
    public static IReadOnlyList<PlanItem> Items(
        ModelVersion model,
        IEnumerable<ComponentAssessment> components,
        DateOnly? until,
        PlantPart? part = null
    )
    {
        var inPart = components.Where(component => part?.Contains(component.Place, component.Circuit) != false);
        var items = model.Rank(inPart).Select(model.ToPlanItem).OfType<PlanItem>();
        return [.. items.Where(item => until is not { } end || model.IsListed(item, end))];
    }

    /// <summary>Null for a retired component.</summary>
    public static PlanItem? Item(ComponentAssessment component)
    {
        if (component.NextInspection is not { } due)
        {
            return null;
        }

        return new PlanItem(component.Id, component.Circuit, due)
        {
            LastReading = component.LastReading,
            MinimumMm = component.MinimumMm,
            ThicknessMm = component.ThicknessMm,
            RateMmPerYear = component.RateMmPerYear,
            FailureProbability = component.Horizon?.FailureProbability,
            Risk = component.Risk,
            MinimumSource = component.MinimumSource,
            CodeDueDate = component.Code.DueDate,
            CodeLifeEnds = component.Code.LifeEnds,
            Flags = component.Flags,
            Horizon = component.Horizon?.Date,
            Place = component.Place,
            Description = component.Description,
        };
    }

    public static IReadOnlyList<FactorAssessment> Factors(
        ModelVersion model,
        IEnumerable<UncertaintyFactor> register,
        PlantHistory plant,
        DateOnly asOf,
        PlantPart? part = null
    )
    {
        var bearing = register.Where(factor =>
            part is null || plant.Circuit(factor.Circuit).Components.Any(component => part.Contains(component.Details))
        );
        return [.. model.GradeFactors(bearing, plant, asOf).Where(factor => factor.Important)];
    }

    public static ReplayedPlan Compare(
        Plan plan,
        IEnumerable<PlanItem> stored,
        IEnumerable<PlanItem> replayed,
        IReadOnlyList<FactorAssessment> factors
    ) =>
        new Comparison()
            .Add(stored, replayed, item => item.Component)
            .Alongside("uncertainty factors", plan.Factors, factors)
            .Result(plan.Id, plan.Title) with
        {
            ModelVersion = plan.Basis.ModelVersion,
        };
}
