using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Contracts.Operating;

namespace RbiPlatform.Assessment.Operating;

/// <summary>The circuits and the equipment whose figures can differ after new process facts or changes. Calm data reach nothing.</summary>
internal sealed record OperatingReach(HashSet<string> Circuits, HashSet<string> Equipment)
{
    public bool IsEmpty => Circuits.Count == 0 && Equipment.Count == 0;

    public static OperatingReach Between(EquipmentList before, EquipmentList after)
    {
        var reach = new OperatingReach([], []);
        if (before.Process != after.Process)
        {
            var windows = before.Process.CountedWindows.Union(after.Process.CountedWindows);
            foreach (
                var window in windows.Where(window => !Outside(before, window).SequenceEqual(Outside(after, window)))
            )
            {
                reach.Circuits.UnionWith(window.Circuits);
                reach.Equipment.UnionWith(window.Equipment);
            }
        }

        // A change of one piece reaches its inventory group, and a later edit of the list may end a change.
        var (then, now) = (before.Changes.Applied, after.Changes.Applied);
        var isListEdited = now.Count > 0 && after.AffectedSince(before).Count > 0;
        foreach (var (change, _) in isListEdited ? then.Union(now) : then.Except(now).Concat(now.Except(then)))
        {
            reach.Circuits.UnionWith(change.Circuits);
            reach.Equipment.UnionWith(after.WithGroups(change.Equipment));
        }

        return reach;
    }

    private static IEnumerable<OutsideDay> Outside(EquipmentList list, OperatingWindow window) =>
        list.Process.CountedWindows.Contains(window) ? list.Process.TrackOf(window, DateOnly.MaxValue).Outside : [];
}
