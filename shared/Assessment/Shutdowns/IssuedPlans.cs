using RbiPlatform.Assessment.Actions;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Shutdowns;

namespace RbiPlatform.Assessment.Shutdowns;

/// <summary>What the plans in force mean for a campaign's next proposal: money that is spent cannot be spent again.</summary>
internal static class IssuedPlans
{
    /// <param name="sources">With the campaign's terms.</param>
    /// <param name="workOf">Reads a plan's items and tasks. It is asked only of a plan whose window has opened.</param>
    public static async Task<CampaignProgress> ProgressAsync(
        IEnumerable<Plan> plans,
        PlanSources sources,
        DateOnly today,
        Func<Plan, Task<(List<PlanItem> Items, List<PlanTask> Tasks)>> workOf
    )
    {
        var hasBegun = plans
            .Where(plan => plan is { IsInForce: true, ShutdownDay: { } day } && sources.Terms!.Shutdowns.Contains(day))
            .ToLookup(plan => plan.ShutdownDay < today);
        var done = new List<DoneWork>();
        foreach (var plan in hasBegun[false].Where(plan => plan.Window().From <= today))
        {
            var (items, tasks) = await workOf(plan);
            done.AddRange(
                DoneOf(plan, items, tasks, sources, today).Select(item => new DoneWork(plan.ShutdownDay!.Value, item))
            );
        }

        return new CampaignProgress(
            hasBegun[true].Sum(plan => plan.Shutdown!.Cost ?? 0),
            [.. done.DistinctBy(one => (one.Shutdown, one.Item.Id))]
        );
    }

    /// <summary>A task that found damage is not among them, since its repair takes its place.</summary>
    private static IEnumerable<ScopeItem> DoneOf(
        Plan plan,
        List<PlanItem> items,
        List<PlanTask> tasks,
        PlanSources sources,
        DateOnly today
    )
    {
        var (window, plant) = (plan.Window(), sources.FactorPlant.Equipment);
        var walls = sources
            .Components.Where(wall => wall.NextInspection is not null)
            .DistinctBy(wall => wall.Id)
            .ToDictionary(wall => wall.Id);
        bool IsRead(PlanItem item) =>
            walls.GetValueOrDefault(item.Component)?.LastReading is { } last
            && window.Holds(last.Date)
            && (last != item.LastReading || item.Work?.IsDone == true);

        bool IsDone(PlanTask task) =>
            task.Kind switch
            {
                WorkKinds.Repair => window.Holds(walls.GetValueOrDefault(task.Id)?.Replaced),
                PlanTask.Equipment => TaskOutcomes.Of(task, plan, plant, today) is Outcomes.Done or Outcomes.BadResult
                    && DamageFollowUp
                        .FindingsOf(task.Subject, plant, today)
                        .TrueForAll(finding => finding.Threat != task.Id),
                _ => false,
            };

        return items
            .Where(IsRead)
            .Select(ShutdownPlans.WorkOf)
            .Concat(tasks.Where(IsDone).Select(ShutdownPlans.WorkOf))
            .Select(item => item with { IsDone = true, RiskRemoved = 0, IfLeftOut = null, Pin = null });
    }
}
