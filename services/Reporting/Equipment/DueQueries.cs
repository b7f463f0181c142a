using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Tasks;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Reporting.LivePlan;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Equipment;

/// <param name="Part">A circuit has only its walls.</param>
internal sealed record DueFilter(
    PlantPart? Part,
    DateOnly? From = null,
    DateOnly? By = null,
    bool OnlyDeferred = false
);

internal sealed record DueCount(int Walls, int Tasks)
{
    public int Total => Walls + Tasks;
}

/// <summary>The one due list: the readings of walls, and the tasks of equipment.</summary>
internal sealed class DueQueries(LivePlanQueries walls, EquipmentQueries equipment, TimeProvider clock)
{
    /// <summary>Beyond this, a list must be narrowed by its part or its dates.</summary>
    public const int MostItems = 100_000;

    public async Task<DueList> ListAsync(DueFilter wanted, int offset, int limit, CancellationToken cancellation)
    {
        var count = await walls.CountAsync(OfWalls(wanted), cancellation);
        var tasks = await TasksAsync(wanted, cancellation);
        var first = await walls.ListAsync(OfWalls(wanted), 0, offset + limit, cancellation);
        return new DueList(
            clock.Today(),
            [.. DueItems.InOrder(first, tasks).Skip(offset).Take(limit)],
            count + tasks.Count
        );
    }

    public async Task<DueCount> CountAsync(DueFilter wanted, CancellationToken cancellation) =>
        new(await walls.CountAsync(OfWalls(wanted), cancellation), (await TasksAsync(wanted, cancellation)).Count);

    private static ComponentFilter OfWalls(DueFilter wanted) =>
        ComponentFilter.Of(wanted.Part) with
        {
            Flag = wanted.OnlyDeferred ? ComponentFlags.Deferred : null,
            DueFrom = wanted.From,
            DueBy = wanted.By ?? DateOnly.MaxValue.AddDays(-1),
            Sort = "due",
        };

    private async Task<List<DueItem>> TasksAsync(DueFilter wanted, CancellationToken cancellation)
    {
        var (part, from, by, onlyDeferred) = wanted;
        var all = part?.Circuit is null ? await equipment.AllAsync(cancellation) : [];
        return EquipmentRanking
            .Rank(all.Where(piece => part.Holds(piece.Place)))
            .SelectMany(DueItems.Of)
            .Where(task => !(task.Date < from) && !(task.Date > by) && (!onlyDeferred || task.DeferredFrom is not null))
            .ToList();
    }
}
