using RbiPlatform.Contracts.Fitness;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;

namespace RbiPlatform.Assessment.Histories;

internal enum ReadingStatus
{
    Recorded,
    Excluded,
    Confirmed,
}

internal readonly record struct RecordedReading(Reading Reading, ReadingStatus Status = ReadingStatus.Recorded);

/// <summary>The state that a component's facts add up to.</summary>
/// <param name="Readings">In any order.</param>
internal sealed record ComponentHistory(ComponentDetails Details, IReadOnlyList<RecordedReading> Readings)
{
    public IReadOnlyList<ComponentReplaced> Replacements { get; init; } = [];

    public DateOnly? Retired { get; init; }

    public InspectionDeferred? Deferral { get; init; }

    public InspectionAdvanced? Advance { get; init; }

    public FitnessAccepted? Accepted { get; init; }

    public IReadOnlyList<RecordedConcern> Concerns { get; init; } = [];

    public IReadOnlyList<FieldNoteRecorded> FieldNotes { get; init; } = [];

    /// <summary>
    /// The latest day that any of its records names. From then on, the calendar alone changes nothing in its life.
    /// </summary>
    public DateOnly LastDay()
    {
        DateOnly?[] days =
        [
            Retired,
            Deferral?.On,
            Advance?.On,
            Accepted?.On,
            .. Readings.Select(recorded => recorded.Reading.Date),
            .. Replacements.Select(replacement => replacement.On),
            .. Concerns.Select(recorded => recorded.Concern.Date),
            .. FieldNotes.Select(note => note.On),
        ];
        return days.Max() ?? DateOnly.MinValue;
    }

    /// <summary>Null if the facts leave no registered component.</summary>
    public static ComponentHistory? From(IEnumerable<ComponentFact> facts) => new ComponentFold(null).Over(facts);

    public ComponentHistory? With(ComponentFact fact) => new ComponentFold(this).Over([fact]);
}
