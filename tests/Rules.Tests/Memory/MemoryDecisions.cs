using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Actions;
using RbiPlatform.Assessment.Campaigns;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Shutdowns;
using RbiPlatform.Assessment.Uncertainty;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Contracts.Shutdowns;
using RbiPlatform.Contracts.Uncertainty;
using RbiPlatform.DesignOptimization.Deciding;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Rules.Tests;

/// <summary>Plans, actions and jobs, folded from facts in memory by the store's own projections.</summary>
internal sealed class MemoryDecisions(MemoryHistory history) : IDecisionSource
{
    private readonly Dictionary<string, StoredPlan> plans = [];
    private readonly Dictionary<string, StoredJob> jobs = [];
    private readonly Dictionary<string, ActionHistory> actions = [];
    private readonly List<NewFact> actionFacts = [];
    private readonly List<NewFact> planFacts = [];

    public ModelVersion Model => history.Model;

    public DateOnly Today => history.Today;

    public IEnumerable<Plan> Plans => plans.Values.Select(stored => stored.Plan);

    public IEnumerable<RepairAction> Actions => actions.Values.Select(one => one.Action);

    /// <summary>Opens and closes actions as the platform does when it has assessed these walls.</summary>
    public void Follow(IEnumerable<ComponentAssessment> walls, Stamp stamp)
    {
        foreach (var wall in walls)
        {
            var followUp = ActionFollowUp.For(
                wall,
                [.. actions.Values.Where(one => one.Action.Component == wall.Id)],
                null,
                stamp
            );
            foreach (var update in followUp.Updates)
            {
                Append(new NewFact(StreamId.Action(update.Change.Id), update));
            }

            if (followUp.Opened is { } opened)
            {
                Append(new NewFact(StreamId.Action($"{StoredAction.Prefix}{actions.Count + 1}"), opened));
            }
        }
    }

    /// <summary>Of a shutdown's plan.</summary>
    public List<ScopeItem> ScopeOf(Plan plan)
    {
        var (items, tasks) = WorkOfAsync(plan).Result;
        return [.. items.Select(ShutdownPlans.WorkOf), .. tasks.Select(ShutdownPlans.WorkOf)];
    }

    public Task<(List<PlanItem> Items, List<PlanTask> Tasks)> WorkOfAsync(Plan plan)
    {
        var facts = planFacts.Where(one => one.Stream.Key == plan.Id).Select(one => one.Fact).ToList();
        return Task.FromResult(
            (
                facts.OfType<PlanItemsListed>().SelectMany(page => page.Items).ToList(),
                facts.OfType<PlanTasksListed>().SelectMany(page => page.Tasks).ToList()
            )
        );
    }

    public void Append(NewFact added)
    {
        var (stream, fact) = added;
        var id = stream.Key;
        if (fact is ActionFact ofAction)
        {
            actions[id] = ActionHistory.Apply(actions.GetValueOrDefault(id), id, ofAction);
            actionFacts.Add(added);
        }
        else if (stream.Kind == StreamKind.Plan)
        {
            plans[id] = PlanProjection.Apply(plans.GetValueOrDefault(id), stream.Name, fact)!;
            planFacts.Add(added);
        }
        else
        {
            jobs[id] = DesignJobProjection.Apply(jobs.GetValueOrDefault(id), stream.Name, fact)!;
        }
    }

    public Task<long> PositionAsync() => history.PositionAsync();

    public Task<PlantSettings> SettingsAsync(long position) => history.SettingsAsync(position);

    public Task<PlantEquipment> EquipmentAsync() => history.EquipmentAsync();

    public Task<ComponentHistory?> ComponentAsync(string id) => Task.FromResult(history.Component(id));

    public Task<PlantHistory> PlantAsync(IEnumerable<string> circuits, long position)
    {
        var plant = history.Plant(position);
        return Task.FromResult(
            plant with
            {
                Components = [.. circuits.Distinct().SelectMany(id => plant.Circuit(id).Components)],
            }
        );
    }

    public Task<ShutdownHistory> ShutdownsAsync(long position) =>
        Task.FromResult(
            ShutdownHistory.From(
                history
                    .Stored(StreamId.PlantCampaign)
                    .Where(stored => stored.Position <= position)
                    .Select(stored => (stored.Position, stored.Fact))
            )
        );

    public Task<PlanSources> PlanSourcesAsync(PlanBasis basis, PlantCampaignTerms? campaign)
    {
        var plant = history.Plant(basis.Position);
        var walls = plant.Circuits().SelectMany(circuit => Model.AssessOrReport(circuit, basis.AsOf).Components);
        var factors = FactorRegister.From(history.Stream<FactorFact>(StreamId.Factors, basis.Position));
        var ofTasks = PlanSourceReader
            .TaskKinds.SelectMany(history.StreamsOf)
            .SelectMany(
                stream => history.Stream<Fact>(stream, basis.Position),
                (stream, fact) => new NewFact(stream, fact)
            );
        return Task.FromResult(
            new PlanSources([.. walls], factors, plant)
            {
                TaskFacts = actionFacts.Concat(ofTasks).ToLookup(one => one.Stream.Key, one => one.Fact),
                Campaign = campaign is null ? null : Model.PlanCampaign(plant, basis.AsOf, campaign),
            }
        );
    }

    public Task<IReadOnlyList<StoredPlan>> PlansAsync() =>
        Task.FromResult<IReadOnlyList<StoredPlan>>([.. plans.Values]);

    public Task<long> ActionsPositionAsync() => Task.FromResult<long>(actionFacts.Count);

    public Task<int> CountActionsAsync() => Task.FromResult(actions.Count);

    public Task<Dictionary<string, List<ActionFact>>> ActionFactsAsync(IEnumerable<string> ids) =>
        Task.FromResult(
            ids.Distinct()
                .Where(actions.ContainsKey)
                .ToDictionary(
                    id => id,
                    id => actionFacts.Where(one => one.Stream.Key == id).Select(one => (ActionFact)one.Fact).ToList()
                )
        );

    public Task<List<ActionHistory>> ActionsOfAsync(IEnumerable<string> components) =>
        Task.FromResult(actions.Values.Where(one => components.Contains(one.Action.Component)).ToList());

    public Task<(int All, int Open)> CountJobsAsync() =>
        Task.FromResult((jobs.Count, jobs.Values.Count(job => job.IsOpen)));

    public Task<DesignJob?> JobAsync(string id) => Task.FromResult(jobs.GetValueOrDefault(id)?.Job);
}
