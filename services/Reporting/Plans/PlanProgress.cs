using RbiPlatform.Contracts.Plans;
using RbiPlatform.History;
using RbiPlatform.Reporting.LivePlan;

namespace RbiPlatform.Reporting.Plans;

/// <param name="ClosedOn">The day of the reading that closed it.</param>
internal sealed record TrackedItem(PlanItem Item, DateOnly? ClosedOn);

/// <summary>An item closes when its component has a reading, from the plan's date on, that the plan did not have.</summary>
internal sealed class PlanProgress(PlanReader plans, LivePlanQueries live)
{
    /// <summary>A plan's items never change, and its page asks for them at every reading.</summary>
    private Tuple<string, List<PlanItem>>? last;

    public async Task<List<TrackedItem>> TrackAsync(Plan plan, CancellationToken cancellation)
    {
        var items =
            last is { } kept && kept.Item1 == plan.Id
                ? kept
                : last = new Tuple<string, List<PlanItem>>(plan.Id, await plans.ItemsAsync(plan.Id, cancellation));
        var read = await live.LastReadAsync(plan.Basis.AsOf, cancellation);
        return items.Item2.ConvertAll(item => new TrackedItem(
            item,
            read.TryGetValue(item.Component, out var day) && day != item.LastReading?.Date ? day : null
        ));
    }
}
