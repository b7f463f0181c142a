using Microsoft.Extensions.Caching.Memory;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Shutdowns;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.History.Decisions;
using RbiPlatform.Reporting.Equipment;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Plans;

/// <summary>Sets stored plans beside the live one.</summary>
internal sealed class PlanProgress(
    EquipmentQueries equipment,
    PlanReader plans,
    WallsInWindow walls,
    ActionReader actions,
    TimeProvider clock
) : IDisposable
{
    /// <summary>A plan's items never change, and pages ask for them at every reading. Sized in items.</summary>
    private readonly MemoryCache items = new(new MemoryCacheOptions { SizeLimit = 500_000 });

    public async Task<List<TrackedItem>> TrackAsync(Plan plan, CancellationToken cancellation)
    {
        var (planned, window, today) = (await ItemsAsync(plan, cancellation), plan.Window(), clock.Today());
        var dates = await DatesAsync(plan, planned, cancellation);
        var open = (await actions.ListAsync(onlyOpen: true, null, cancellation)).ToLookup(
            action => action.Component,
            action => action.Id
        );
        return planned.ConvertAll(item =>
            TrackedItem.Of(plan, window, item, dates.GetValueOrDefault(item.Component), today) with
            {
                Action = open[item.Component].FirstOrDefault(),
            }
        );
    }

    /// <summary>Open items whose live date is earlier than the plan's, and walls that have come into the plan's period.</summary>
    public async Task<DueSoonerReport> DueSoonerAsync(Plan plan, CancellationToken cancellation)
    {
        var (planned, window, today) = (await ItemsAsync(plan, cancellation), plan.Window(), clock.Today());
        var dates = await DatesAsync(plan, planned, cancellation);
        var sooner = new List<DueSooner>();
        foreach (var item in planned)
        {
            dates.Remove(item.Component, out var now);
            if (
                now.Due is { } due
                && due < item.Due.Date
                && !(due >= plan.ShutdownDay)
                && TrackedItem.Of(plan, window, item, now, today).ClosedOn is null
            )
            {
                sooner.Add(new DueSooner(item.Component, item.Due.Date, due));
            }
        }

        foreach (var (component, now) in dates)
        {
            if (now.Due is { } due && due <= plan.Until && plan.Part?.Contains(now.Place, now.Circuit) != false)
            {
                sooner.Add(new DueSooner(component, null, due));
            }
        }

        return new DueSoonerReport(
            plan.Id,
            [.. sooner.OrderBy(item => item.Due).ThenBy(item => item.Component, StringComparer.Ordinal)]
        )
        {
            // A shutdown's plan has its own list of changes to approve.
            Tasks = plan.Shutdown is null ? await TasksDueSoonerAsync(plan, cancellation) : [],
        };
    }

    /// <summary>A plan for one circuit has no equipment of its own. One without an end is held to the live horizon.</summary>
    private async Task<List<TaskDueSooner>> TasksDueSoonerAsync(Plan plan, CancellationToken cancellation)
    {
        var planned = (await plans.TasksAsync(plan.Id, cancellation))
            .Where(task => task.Kind == PlanTask.Equipment)
            .ToLookup(task => (task.Subject, task.Id), task => task.Due);
        var sooner =
            from piece in await equipment.AllAsync(cancellation)
            where plan.Part.Holds(piece.Place)
            from task in piece.Tasks
            let then = planned[(piece.Id, task.Id)].Min()
            where
                then is null
                    ? plan.Part?.Circuit is null && task.Date <= (plan.Until ?? piece.Horizon.Date)
                    : task.Date < then
            select new TaskDueSooner(piece.Id, task.Id, then, task.Date);
        return [.. sooner.OrderBy(task => task.Due).ThenBy(task => task.Equipment, StringComparer.Ordinal)];
    }

    public void Dispose() => items.Dispose();

    public async Task<List<PlanItem>> ItemsAsync(Plan plan, CancellationToken cancellation)
    {
        if (items.TryGetValue(plan.Id, out List<PlanItem>? known))
        {
            return known!;
        }

        var options = new MemoryCacheEntryOptions { Size = plan.Items, SlidingExpiration = TimeSpan.FromMinutes(10) };
        return items.Set(plan.Id, await plans.ItemsAsync(plan.Id, cancellation), options);
    }

    private Task<Dictionary<string, LiveDate>> DatesAsync(
        Plan plan,
        List<PlanItem> planned,
        CancellationToken cancellation
    ) => walls.OfAsync(plan.Window(), plan.Shutdown is null ? [] : planned.Select(ShutdownPlans.WorkOf), cancellation);
}
