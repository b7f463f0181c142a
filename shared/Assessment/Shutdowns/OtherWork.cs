using RbiPlatform.Assessment.Actions;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Shutdowns;

namespace RbiPlatform.Assessment.Shutdowns;

/// <summary>The actions, hot spots and jacket visits that stand beside the work on walls and equipment.</summary>
internal sealed class OtherWork(ModelVersion model, PlanScope scope, PlanSources sources)
{
    private readonly IReadOnlyList<PlanTask> tasks = PlanTasks.Of(model, scope, sources);

    /// <summary>The open ones.</summary>
    public List<RepairAction> Actions { get; } = [.. PlanTasks.OpenActions(scope, sources)];

    /// <summary>They go into the first shutdown, since each result decides whether there is a next.</summary>
    public IEnumerable<ScopeItem> HotSpots() =>
        tasks
            .Where(task => task.Kind == PlanTask.HotSpots)
            .Select(task => new ScopeItem(
                new WorkId(WorkKinds.HotSpots, task.Id),
                null,
                "Inspect hot spots",
                "inspection",
                WorkGrounds.Limit,
                task.Text
            ));

    /// <summary>A repair is in a shutdown, and the assessment or the recheck that comes before it is not.</summary>
    public IEnumerable<ScopeItem> OnStream()
    {
        foreach (var action in Actions.Where(action => !WallWork.IsRepair(action)))
        {
            var ground = action.Cause is null ? WorkGrounds.Limit : WorkGrounds.Finding;
            var job = $"{ActionRules.Title(action.Kind)}: {action.Subject}";
            yield return new ScopeItem(
                new WorkId(WorkKinds.Action, action.Id),
                action.Place,
                job,
                "engineering",
                ground,
                action.Reason
            )
            {
                Due = action.Due,
                Action = action.Id,
            };
        }

        foreach (var visit in tasks.Where(task => task.Kind == PlanTask.Jacket))
        {
            var id = new WorkId(WorkKinds.Jacket, visit.Id, visit.Subject);
            yield return new ScopeItem(id, null, $"Inspect {visit.Subject}", "diving", WorkGrounds.Limit, visit.Text)
            {
                Due = visit.Due,
            };
        }
    }

    public ScopeItem WithAction(ScopeItem task) =>
        task.Ground == WorkGrounds.Finding
            ? task with
            {
                Action = Actions
                    .Find(action =>
                        action.IsOfEquipment && action.Subject == task.Id.Subject && action.Threat == task.Id.Task
                    )
                    ?.Id,
            }
            : task;
}
