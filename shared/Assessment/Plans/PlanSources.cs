using RbiPlatform.Assessment.Campaigns;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Contracts.Shutdowns;
using RbiPlatform.Contracts.Uncertainty;

namespace RbiPlatform.Assessment.Plans;

/// <summary>What a plan covers.</summary>
/// <param name="Part">Null for the whole plant.</param>
internal sealed record PlanScope(DateOnly AsOf, PlantPart? Part, DateOnly? Until, DateOnly? Shutdown)
{
    public static PlanScope Of(Plan plan) => new(plan.Basis.AsOf, plan.Part, plan.Until, plan.Shutdown?.Date);
}

/// <summary>What a plan is made from, as it stood for that plan.</summary>
/// <param name="FactorPlant">The equipment list, and at least the circuits of the factors.</param>
internal sealed record PlanSources(
    IReadOnlyCollection<ComponentAssessment> Components,
    IReadOnlyList<UncertaintyFactor> Factors,
    PlantHistory FactorPlant
)
{
    /// <summary>For a plan of one shutdown, as are the next three.</summary>
    public PlantCampaignTerms? Terms { get; init; }
    public IReadOnlyList<ScopePin> Pins { get; init; } = [];
    public PlantCampaign? Campaign { get; init; }
    public CampaignProgress Progress { get; init; } = CampaignProgress.None;

    /// <summary>The facts of jackets, hot-spot campaigns and actions, in order, by the key of their stream.</summary>
    public ILookup<string, Fact>? TaskFacts { get; init; }

    /// <summary>With the campaign of a stored plan, computed again.</summary>
    public PlanSources With(
        PlanShutdown shutdown,
        ModelVersion model,
        PlantHistory plant,
        DateOnly asOf,
        CancellationToken cancel = default
    ) =>
        this with
        {
            Terms = shutdown.Terms,
            Pins = shutdown.Pins ?? [],
            Progress = shutdown.Progress ?? CampaignProgress.None,
            Campaign = model.PlanCampaign(plant, asOf, shutdown.Terms, cancel: cancel),
        };
}

/// <param name="LeftOut">The walls that are due, and that the campaign cannot pay for or reach.</param>
internal sealed record PlanBody(
    IReadOnlyList<PlanItem> Items,
    IReadOnlyList<PlanTask> Tasks,
    IReadOnlyList<FactorAssessment> Factors,
    IReadOnlyList<string> LeftOut
)
{
    /// <summary>In rank order. Null for a model version that knows no equipment, as are the tables.</summary>
    public IReadOnlyList<EquipmentStanding>? Equipment { get; init; }

    public IReadOnlyList<TableUsed>? Tables { get; init; }

    /// <summary>Null unless it holds a shutdown's scope, as is the next.</summary>
    public IReadOnlyList<AccessCost>? Access { get; init; }
    public IReadOnlyList<ScopeItem>? WorkLeftOut { get; init; }
}
