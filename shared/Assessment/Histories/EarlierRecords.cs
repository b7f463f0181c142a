namespace RbiPlatform.Assessment.Histories;

/// <summary>
/// The readings and replacements that were on record already when an engineer set a date on the same day. The engineer
/// knew of them, so they do not end that date.
/// </summary>
internal sealed record EarlierRecords(IReadOnlyList<string> Readings, bool WasReplaced)
{
    public static EarlierRecords None { get; } = new([], false);

    public static EarlierRecords On(DateOnly day, ComponentHistory history, IEnumerable<RecordedReading> readings) =>
        new(
            [.. readings.Where(recorded => recorded.Reading.Date >= day).Select(recorded => recorded.Reading.Id)],
            history.Replacements.Any(replacement => replacement.On == day)
        );

    /// <summary>Whether the wall has been read or replaced since a date was set on a day.</summary>
    public bool AreFollowed(DateOnly day, WallLife wall, DateOnly? replaced) =>
        replaced > day
        || (replaced == day && !WasReplaced)
        || wall.Readings.Any(recorded => recorded.Reading.Date >= day && !Readings.Contains(recorded.Reading.Id));
}
