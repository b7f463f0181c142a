using RbiPlatform.Assessment.Hierarchy;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Shutdowns;

namespace RbiPlatform.Assessment.Shutdowns;

/// <summary>Gathers all the work that the coming shutdowns call for, and spends one budget on it.</summary>
internal sealed class ScopePlanner
{
    private readonly PlantCampaign campaign;
    private readonly PlanSources sources;
    private readonly List<ShutdownRun> runs;
    private readonly WorkTables tables;
    private readonly EquipmentRuns equipment;
    private readonly WallWork walls;
    private readonly OtherWork others;

    /// <param name="sources">With a campaign.</param>
    public ScopePlanner(ModelVersion model, PlanSources sources)
    {
        var part = sources.Terms!.Part;
        (campaign, this.sources) = (sources.Campaign!, sources);
        runs = ShutdownRun.Of(campaign, sources.Pins);
        tables = new WorkTables(sources.FactorPlant.Equipment);
        equipment = new EquipmentRuns(SupposedPlant.Of(model, sources), tables, part);
        others = new OtherWork(model, new PlanScope(campaign.AsOf, part, campaign.Horizon, null), sources);
        var inService = sources
            .Components.Where(wall =>
                wall.NextInspection is not null && part?.Contains(wall.Place, wall.Circuit) != false
            )
            .OrderBy(wall => wall.Id, StringComparer.Ordinal);
        walls = new WallWork(campaign, [.. inService], others.Actions, runs, tables);
    }

    public ScopeProposal Propose()
    {
        var candidates = runs.SelectMany(CandidatesOf).ToList();
        var budget = new ScopeBudget(candidates.Where(one => one.Item.Pin?.IsIn != false));
        var money = Math.Max(0, campaign.Budget - sources.Progress.Spent);
        var chosen = budget.Within(money);
        var left = candidates.Except<Candidate>(chosen, ReferenceEqualityComparer.Instance).ToList();

        var leastRisk = campaign.Losses.With + equipment.LeastLoss;
        var pinnedOut = left.Where(one => one.Item.Pin is not null).Sum(one => one.Item.RiskRemoved);
        var proposal = new ScopeProposal(
            campaign.AsOf,
            campaign.Horizon,
            money,
            runs.ConvertAll(run => ScopeOf(run, chosen, left)),
            [
                .. ScopeOrder
                    .ByEquipment(equipment.OnStream.Concat(walls.OnStream()).Concat(others.OnStream()))
                    .OrderBy(item => item.Due),
            ]
        )
        {
            BudgetForLimits = budget.CostOfLimits + walls.Shortfall,
            RemainingRisk = leastRisk + left.Sum(one => one.Item.RiskRemoved),
            Curve = budget.Curve(leastRisk + pinnedOut),
        };
        return proposal with
        {
            Notes =
            [
                .. ScopeWording.OfPast(sources.Terms!, sources.Progress.Spent, campaign.AsOf),
                .. ScopeWording.Notes(proposal, equipment.Pieces, tables.AreReplaced),
                .. campaign.Notes,
            ],
        };
    }

    private IEnumerable<Candidate> CandidatesOf(ShutdownRun run)
    {
        AccessCost[] fixedCost = sources.FactorPlant.Settings.Plant.Costs.Campaign is > 0 and var cost
            ? [new AccessCost(null, "mobilisation", "inspection", cost)]
            : [];
        var work = equipment
            .Next(run)
            .Select(others.WithAction)
            .Concat(walls.In(run))
            .Concat(run == runs[0] ? others.HotSpots() : []);
        var done = sources.Progress.Done.Where(one => one.Shutdown == run.Date).Select(one => one.Item);
        return ScopeOrder
            .ByEquipment(done.UnionBy(work.Select(item => Explained(item, run)), item => item.Id))
            .Select(item => new Candidate(run.Date, item, [.. tables.AccessFor(item), .. fixedCost]));
    }

    private static ScopeItem Explained(ScopeItem item, ShutdownRun run) =>
        item with
        {
            Pin = run.PinOf(item.Id),
            IfLeftOut = ScopeWording.IfLeftOut(item, run),
        };

    private ShutdownScope ScopeOf(ShutdownRun run, List<Candidate> chosen, List<Candidate> left)
    {
        var own = chosen.FindAll(one => one.Shutdown == run.Date);
        var leftOut = left.Where(one => one.Shutdown == run.Date)
            .Select(one => one.Item with { WhyLeftOut = ScopeWording.WhyLeftOut(one.Item) })
            .UnionBy(walls.Unmet(run).Select(item => Explained(item, run)), item => item.Id)
            .ExceptBy(own.Select(one => one.Item.Id), item => item.Id)
            .OrderByDescending(item => item.Ground == WorkGrounds.Finding)
            .ThenByDescending(item => item.IsMandatory)
            .ThenByDescending(item => (float)item.RiskRemoved);
        var items = ScopeOrder.ByEquipment(own.Select(one => one.Item));
        return new ShutdownScope(
            run.Date,
            WorkWindows.Of(run.Date, sources.Terms!.Shutdowns),
            items,
            [
                .. own.SelectMany(one => one.Access)
                    .Distinct()
                    .OrderBy(access => access.Place?.Equipment, NaturalOrder.Instance)
                    .ThenBy(access => access.Need, StringComparer.Ordinal),
            ],
            [.. leftOut]
        );
    }
}

internal static class ScopeOrder
{
    /// <summary>As a planner reads it: by unit, equipment and trade. Work that names no equipment comes last.</summary>
    public static List<ScopeItem> ByEquipment(IEnumerable<ScopeItem> items) =>
        [
            .. items
                .OrderBy(item => item.Place?.Equipment is null)
                .ThenBy(item => item.Place?.Site, NaturalOrder.Instance)
                .ThenBy(item => item.Place?.ProcessUnit, NaturalOrder.Instance)
                .ThenBy(item => item.Place?.Equipment, NaturalOrder.Instance)
                .ThenBy(item => item.Trade, StringComparer.OrdinalIgnoreCase)
                .ThenBy(item => item.Id.Subject, NaturalOrder.Instance)
                .ThenBy(item => item.Id.ToString(), StringComparer.Ordinal),
        ];
}
