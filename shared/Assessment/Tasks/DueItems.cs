using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Tasks;

/// <summary>Walls' readings and equipment's tasks, in one list.</summary>
internal static class DueItems
{
    /// <summary>Null for a retired wall.</summary>
    public static DueItem? Of(ComponentAssessment wall) =>
        wall.NextInspection is { } due
            ? new DueItem(due.Date, wall.Place, "Thickness reading", due.Reason, wall.Risk?.Level)
            {
                Component = wall.Id,
                DeferredFrom = due.Deferral?.From,
            }
            : null;

    public static IEnumerable<DueItem> Of(EquipmentAssessment piece) =>
        piece.Tasks.Select(task => new DueItem(task.Date, piece.Place, Work(task), PieceTasks.Why(task), piece.Level)
        {
            Task = task.Id,
            DeferredFrom = task.Deferral?.From,
        });

    public static string Work(EquipmentTask task) => $"{task.Title}: {PieceTasks.Method(task)}";

    /// <summary>The earliest first. Walls keep their order among themselves, and come before the tasks of their day.</summary>
    public static IEnumerable<DueItem> InOrder(IEnumerable<ComponentAssessment> walls, IEnumerable<DueItem> tasks) =>
        walls.Select(Of).OfType<DueItem>().Concat(tasks).OrderBy(item => item.Date);
}
