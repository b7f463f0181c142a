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

/// <summary>The one due list: the readings of walls, and the tasks of equipment.</summary>
internal sealed class DueQueries(LivePlanQueries walls, EquipmentQueries equipment, TimeProvider clock)
{
    /// <summary>Beyond this, a list must be narrowed by its part or its dates.</summary>
    public const int MostItems = 100_000;

    public async Task<DueList> ListAsync(DueFilter wanted, int offset, int limit, CancellationToken cancellation)
    {
        var (part, from, by, onlyDeferred) = wanted;
        var filter = ComponentFilter.Of(part) with
        {
            Flag = onlyDeferred ? ComponentFlags.Deferred : null,
            DueFrom = from,
            DueBy = by ?? DateOnly.MaxValue.AddDays(-1),
            Sort = "due",
        };
        var count = await walls.CountAsync(filter, cancellation);
        var all = part?.Circuit is null ? await equipment.AllAsync(cancellation) : [];
        var pieces = EquipmentRanking.Rank(all.Where(piece => part.Holds(piece.Place)));
        var tasks = pieces
            .SelectMany(DueItems.Of)
            .Where(task => !(task.Date < from) && !(task.Date > by) && (!onlyDeferred || task.DeferredFrom is not null))
            .ToList();
        var first = await walls.ListAsync(filter, 0, offset + limit, cancellation);
        return new DueList(
            clock.Today(),
            [.. DueItems.InOrder(first, tasks).Skip(offset).Take(limit)],
            count + tasks.Count
        );
    }
}
