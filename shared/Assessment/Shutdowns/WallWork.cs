using RbiPlatform.Assessment.Actions;
using RbiPlatform.Assessment.Designs;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Contracts.Shutdowns;

namespace RbiPlatform.Assessment.Shutdowns;

/// <summary>The readings, repairs and replacements that the walls call for. The campaign chooses the readings.</summary>
/// <param name="actions">The open ones.</param>
internal sealed class WallWork(
    PlantCampaign campaign,
    List<ComponentAssessment> walls,
    List<RepairAction> actions,
    List<ShutdownRun> runs,
    WorkTables tables
)
{
    private const string ReadingTrade = "NDT";

    private readonly Dictionary<string, ComponentAssessment> byId = walls
        .DistinctBy(wall => wall.Id)
        .ToDictionary(wall => wall.Id);
    private readonly ILookup<string, RepairAction> actionsOf = actions.ToLookup(action => action.Component);

    /// <summary>What a budget must have, beyond the campaign's own, to pay for every limit of a wall.</summary>
    public double Shortfall =>
        campaign.Unmet.Any(limit => limit.Cause == UnmetCause.Budget)
            ? campaign.BudgetForLimits
                - campaign.Cost
                + campaign.Items.Where(item => item.Ground == CampaignGround.Value).Sum(item => item.Cost)
            : 0;

    public static bool IsRepair(RepairAction action) => action.Kind is ActionKinds.Repair or ActionKinds.Replace;

    /// <summary>The walls that are due before any shutdown.</summary>
    public IEnumerable<ScopeItem> OnStream() =>
        walls.Where(wall => wall.NextInspection!.Date < runs[0].Date && wall.Findings is null).Select(Reading);

    public IEnumerable<ScopeItem> In(ShutdownRun run)
    {
        var pinned = run.PinnedIn(WorkKinds.Reading)
            .Select(id => byId.GetValueOrDefault(id.Subject))
            .OfType<ComponentAssessment>()
            .Select(wall => Reading(wall) with { Ground = WorkGrounds.Risk });
        var repairs = walls.Select(wall => Repair(wall, run)).OfType<ScopeItem>();
        return Chosen(run)
            .UnionBy(Unmet(run).Where(item => run.PinOf(item.Id)?.IsIn == true), item => item.Id)
            .Select(item => item with { WhyLeftOut = null })
            .UnionBy(pinned, item => item.Id)
            .Concat(repairs);
    }

    /// <summary>The readings that the campaign cannot reach, or pay for with the whole budget.</summary>
    public IEnumerable<ScopeItem> Unmet(ShutdownRun run) =>
        from limit in campaign.Unmet
        let due = limit.DueAgain ?? limit.Due
        where
            limit.Cause != UnmetCause.NoShutdownInTime
            && (ShutdownRun.For(runs, due) ?? runs[^1]) == run
            && byId.ContainsKey(limit.Component)
        select Reading(byId[limit.Component]) with
        {
            Due = due,
            WhyLeftOut = limit.Cause == UnmetCause.Budget ? ScopeWording.NoMoney : "The register marks it unreachable.",
        };

    private IEnumerable<ScopeItem> Chosen(ShutdownRun run)
    {
        foreach (var item in campaign.Items.Where(item => item.Date == run.Date && byId.ContainsKey(item.Component)))
        {
            var reading = Reading(byId[item.Component]);
            var isOptional = item.Ground == CampaignGround.Value;
            yield return reading with
            {
                Ground = isOptional ? WorkGrounds.Risk : reading.Ground,
                Reason = item.Reason,
                Due = item.Due,
                Cost = item.Cost,
                RiskRemoved = Math.Max(0, item.Value),
            };
        }
    }

    private ScopeItem Reading(ComponentAssessment wall)
    {
        var isHigh =
            wall.Attributes?.GetValueOrDefault(Reachability.Column)
                ?.Contains("scaffold", StringComparison.OrdinalIgnoreCase) == true;
        return Item(WorkKinds.Reading, wall, "Thickness reading", ReadingTrade, wall.NextInspection!.Reason) with
        {
            Due = wall.NextInspection.Date,
            Cost = wall.Costs?.Inspection ?? 1,
            Needs = isHigh ? tables.NeededOn(wall.Place?.Equipment, [WorkTables.Scaffolding]) : [],
        };
    }

    /// <summary>Null unless this is the last shutdown that is in time for it, or it is pinned in.</summary>
    private ScopeItem? Repair(ComponentAssessment wall, ShutdownRun run)
    {
        var need = NeedsOf(wall).OrderBy(one => one.Due).Cast<(DateOnly Due, string Reason)?>().FirstOrDefault();
        var isDue = need is var (due, _) && ShutdownRun.For(runs, due) == run;
        if (!isDue && run.PinOf(new WorkId(WorkKinds.Repair, wall.Id))?.IsIn != true)
        {
            return null;
        }

        var method = tables.MethodOf(wall.Place?.Equipment, Thinning.Id, Techniques.Repair);
        var job = wall.Findings is null ? "Replace the wall" : "Repair or replace the wall";
        return Item(WorkKinds.Repair, wall, job, method.Trade, need?.Reason ?? "Nothing calls for it yet.") with
        {
            Due = need?.Due,
            Cost = wall.Costs?.Replacement,
            Needs = method.Needs,
            RiskRemoved = wall.Risk?.Consequence * (wall.Findings is null ? WallChances.On(wall, run.Until) : 1) ?? 0,
            Action = actionsOf[wall.Id].FirstOrDefault(action => action.Kind != ActionKinds.Widen)?.Id,
        };
    }

    private IEnumerable<(DateOnly Due, string Reason)> NeedsOf(ComponentAssessment wall)
    {
        if (wall.Findings is [var finding, ..])
        {
            yield return (finding.Date, $"{finding.Sentence()} An accepted assessment takes it out of the scope.");
            yield break;
        }

        if (ActionFindings.LifeEnds(wall) is { } end)
        {
            yield return (end, $"It may run only until {end.Iso()}. A reading may show a longer life.");
        }

        foreach (var action in actionsOf[wall.Id].Where(action => IsRepair(action) && action.Cause is null))
        {
            yield return (action.Due, $"Action {action.Id}: {action.Reason}");
        }
    }

    private ScopeItem Item(string kind, ComponentAssessment wall, string job, string trade, string reason) =>
        new(
            new WorkId(kind, wall.Id),
            tables.PlaceOf(wall.Place?.Equipment, wall.Place),
            job,
            trade,
            wall.Findings is null ? WorkGrounds.Limit : WorkGrounds.Finding,
            reason
        )
        {
            LastThicknessMm = wall.LastReading?.ThicknessMm,
            MinimumMm = wall.MinimumMm,
        };
}
