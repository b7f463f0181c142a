using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts;
using RbiPlatform.History.Results;

namespace RbiPlatform.Updating.Circuits;

internal static class ChangedWalls
{
    /// <summary>
    /// The walls that differ. Null if the later stages need the whole circuit: because something else that they use
    /// has changed, or every wall.
    /// </summary>
    public static List<ComponentPosterior>? Between(CircuitPosterior before, CircuitPosterior after)
    {
        var isSameFrame =
            before.AsOf == after.AsOf
            && before.Summary.Failure == after.Summary.Failure
            && before
                .Summary.OffsetSurveys.Select(survey => survey.Date)
                .SequenceEqual(after.Summary.OffsetSurveys.Select(survey => survey.Date))
            && before
                .Components.Select(wall => wall.Details.Id)
                .SequenceEqual(after.Components.Select(wall => wall.Details.Id))
            && IsSame(before.Settings, after.Settings, settings => settings);
        if (!isSameFrame)
        {
            return null;
        }

        var changed = after
            .Components.Where((wall, index) => !IsSame(before.Components[index], wall, PosteriorMapping.Write))
            .ToList();
        return changed.Count < after.Components.Count ? changed : null;
    }

    /// <summary>
    /// A wall that was not computed again is the same object, unless it was read back from the store.
    /// </summary>
    private static bool IsSame<T>(T one, T other, Func<T, object> handover) =>
        ReferenceEquals(one, other) || StoredJson.Write(handover(one)).SequenceEqual(StoredJson.Write(handover(other)));
}
