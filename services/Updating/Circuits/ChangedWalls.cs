using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Updating.RobustModel;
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
            && IsStoredAlike(before.Settings, after.Settings);
        if (!isSameFrame)
        {
            return null;
        }

        var changed = after.Components.Where((wall, index) => HasChanged(before.Components[index], wall)).ToList();
        return changed.Count < after.Components.Count ? changed : null;
    }

    private static bool HasChanged(ComponentPosterior before, ComponentPosterior after)
    {
        // A wall that was not computed again is the same object, unless it was read back from the store.
        if (ReferenceEquals(before, after))
        {
            return false;
        }

        // Nearly every wall that was computed again shows it in its means, which are much cheaper to compare.
        if (MeansOf(before) != MeansOf(after))
        {
            return true;
        }

        return !IsStoredAlike(PosteriorMapping.Write(before), PosteriorMapping.Write(after));
    }

    private static (double WallMm, double RateMmPerYear)? MeansOf(ComponentPosterior wall) =>
        wall.Belief is RobustBelief belief ? belief.MeansOn(belief.Since) : null;

    private static bool IsStoredAlike(object one, object other) =>
        ReferenceEquals(one, other) || StoredJson.Write(one).SequenceEqual(StoredJson.Write(other));
}
