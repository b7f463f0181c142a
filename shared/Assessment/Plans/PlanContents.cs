using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Shutdowns;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Equipment;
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
            Replaced = component.Replaced,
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

    /// <summary>The walls that are due, the other work but for equipment's tasks, and the assumptions that matter.</summary>
    public static PlanBody Body(ModelVersion model, PlanScope scope, PlanSources sources) =>
        new(
            Items(model, sources.Components, scope.Until, scope.Part),
            PlanTasks.Of(model, scope, sources),
            Factors(model, sources.Factors, sources.FactorPlant, scope.AsOf, scope.Part),
            []
        );

    /// <summary>All that a plan holds: its work, the risk of the equipment in service, and the tables that those rest on.</summary>
    public static PlanBody Whole(ModelVersion model, PlanScope scope, PlanSources sources)
    {
        var body = scope.Shutdown is null ? Body(model, scope, sources) : ShutdownPlans.Body(model, scope, sources);
        var plant = sources.FactorPlant.Equipment;
        var equipment = InPart(
            model.AssessEquipment(plant, sources.Components, scope.AsOf),
            scope.Part,
            sources.Components
        );
        return body with
        {
            Tasks = scope.Shutdown is null ? [.. body.Tasks, .. PlanTasks.Of(equipment, scope.Until)] : body.Tasks,
            Equipment = equipment.ConvertAll(EquipmentStanding.Of),
            Tables = plant.Settings.Tables.Describe(model),
        };
    }

    /// <summary>The equipment in service in a part. A circuit holds the equipment that its walls name.</summary>
    public static List<EquipmentAssessment> InPart(
        IEnumerable<EquipmentAssessment> ranked,
        PlantPart? part,
        IEnumerable<ComponentAssessment> walls
    )
    {
        var inCircuit = part?.Circuit is { } circuit
            ? walls.Where(wall => wall.Circuit == circuit).Select(wall => wall.Place?.Equipment).ToHashSet()
            : null;
        return
        [
            .. ranked.Where(piece =>
                piece.IsInService() && part.Holds(piece.Place) && inCircuit?.Contains(piece.Id) != false
            ),
        ];
    }

    public static ReplayedPlan Compare(
        Plan plan,
        IEnumerable<PlanItem> items,
        IEnumerable<PlanTask> tasks,
        IEnumerable<EquipmentStanding> equipment,
        PlanBody replayed
    )
    {
        var comparison = new Comparison()
            .Add(items, replayed.Items, item => item.Component)
            .Add(tasks, replayed.Tasks, task => $"{task.Kind}/{task.Id}/{task.Subject}")
            .Alongside(equipment, replayed.Equipment ?? [], piece => Comparison.NameOf(piece.Place))
            .Alongside("tables", plan.Tables, replayed.Tables)
            .Alongside("uncertainty factors", plan.Factors, replayed.Factors)
            .Alongside("access", plan.Shutdown?.Access, replayed.Access)
            .Alongside("work left out", plan.Shutdown?.WorkLeftOut, replayed.WorkLeftOut)
            .Alongside("walls left out", plan.Shutdown?.LeftOut ?? [], replayed.LeftOut);
        return comparison.Result(plan.Id, plan.Title) with { ModelVersion = plan.Basis.ModelVersion };
    }
}
