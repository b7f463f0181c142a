using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Designs;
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

    /// <summary>The walls that a campaign reads in one of its shutdowns, in the order of the plan.</summary>
    private static IReadOnlyList<PlanItem> ItemsOfShutdown(
        IEnumerable<PlanItem> all,
        PlantCampaign campaign,
        DateOnly shutdown
    )
    {
        var chosen = campaign
            .Items.Where(item => item.Date == shutdown)
            .ToDictionary(item => item.Component, item => item.Reason);
        return
        [
            .. all.Where(item => chosen.ContainsKey(item.Component))
                .Select(item => item with { CampaignReason = chosen[item.Component] }),
        ];
    }

    /// <summary>All that a plan holds.</summary>
    public static PlanBody Body(ModelVersion model, PlanScope scope, PlanSources sources)
    {
        var items = Items(model, sources.Components, scope.Until, scope.Part);
        var tasks = PlanTasks.Of(model, scope, sources);
        var factors = Factors(model, sources.Factors, sources.FactorPlant, scope.AsOf, scope.Part);
        if (scope.Shutdown is not { } shutdown || sources.Campaign is not { } campaign)
        {
            return new PlanBody(items, tasks, factors, []);
        }

        var unmet = campaign
            .Unmet.Where(limit => limit.Cause != UnmetCause.NoShutdownInTime)
            .Select(limit => limit.Component);
        var chosen = ItemsOfShutdown(items, campaign, shutdown);
        var leftOut = items
            .Select(item => item.Component)
            .Intersect(unmet)
            .Except(chosen.Select(item => item.Component));
        return new PlanBody(chosen, tasks, factors, [.. leftOut]);
    }

    /// <summary>Adds the risk and the tasks of the equipment in service, and the tables that they rest on.</summary>
    public static PlanBody WithEquipment(PlanBody body, ModelVersion model, PlanScope scope, PlanSources sources)
    {
        var plant = sources.FactorPlant.Equipment;
        var equipment = InPart(
            model.AssessEquipment(plant, sources.Components, scope.AsOf),
            scope.Part,
            sources.Components
        );
        return body with
        {
            Tasks = [.. body.Tasks, .. PlanTasks.Of(equipment, scope.Until ?? scope.Shutdown)],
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
            .Alongside("walls left out", plan.Shutdown?.LeftOut ?? [], replayed.LeftOut);
        return comparison.Result(plan.Id, plan.Title) with { ModelVersion = plan.Basis.ModelVersion };
    }
}
