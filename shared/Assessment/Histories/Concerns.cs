using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Histories;

/// <summary>
/// A concern stays on record once it is closed, so that importing its file again does not raise it anew.
/// </summary>
internal sealed record RecordedConcern(WallConcern Concern, bool IsClosed = false);

internal static class Concerns
{
    /// <summary>The concerns of the present wall that nothing had answered by a day, oldest first.</summary>
    public static List<WallConcern> OpenOn(DateOnly asOf, ComponentHistory history)
    {
        var open = history.Concerns.Where(recorded => !recorded.IsClosed).Select(recorded => recorded.Concern);
        return
        [
            .. open.Where(concern => concern.Date <= asOf && !IsAnswered(concern, history, asOf))
                .OrderBy(concern => concern.Date)
                .ThenBy(concern => concern.Id, StringComparer.Ordinal),
        ];
    }

    private static bool IsAnswered(WallConcern concern, ComponentHistory history, DateOnly asOf)
    {
        if (history.Replacements.Any(replacement => replacement.On >= concern.Date && replacement.On <= asOf))
        {
            return true;
        }

        var readings = history.Readings.Where(recorded =>
            recorded.Status != ReadingStatus.Excluded && recorded.Reading.Date <= asOf
        );
        return !concern.InQuarantine && readings.Any(recorded => concern.IsAnsweredBy(recorded.Reading));
    }
}
