using RbiPlatform.Assessment.Equipment;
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

/// <param name="Note">Says what the wall takes from its equipment.</param>
internal sealed record Inheritance(ComponentDetails OwnRow, WallBasis Basis, string? Note);

/// <summary>The state that a component's facts add up to.</summary>
/// <param name="Readings">In any order.</param>
internal sealed record ComponentHistory(ComponentDetails Details, IReadOnlyList<RecordedReading> Readings)
{
    public IReadOnlyList<ComponentReplaced> Replacements { get; init; } = [];

    /// <summary>As a day of retirement: it only informs its circuit, and no finding brings it back into a plan.</summary>
    public static DateOnly NeverPlanned => DateOnly.MinValue;

    public DateOnly? Retired { get; init; }

    public InspectionDeferred? Deferral { get; init; }

    public EarlierRecords BeforeDeferral { get; init; } = EarlierRecords.None;

    /// <summary>Where there is a deferral too, that came later, and puts this date off.</summary>
    public InspectionAdvanced? Advance { get; init; }

    public EarlierRecords BeforeAdvance { get; init; } = EarlierRecords.None;

    public FitnessAccepted? Accepted { get; init; }

    /// <summary>The register row as it stood when that acceptance was recorded.</summary>
    public ComponentDetails? AcceptedRow { get; init; }

    /// <summary>The day of the latest replacement that was on record then. That one does not end the acceptance.</summary>
    public DateOnly? ReplacedWhenAccepted { get; init; }

    public IReadOnlyList<RecordedConcern> Concerns { get; init; } = [];

    /// <summary>The ids of the concerns that follow from remarks, and that an engineer has closed.</summary>
    public IReadOnlyList<string> ClosedRemarks { get; init; } = [];

    /// <summary>The ids of the excluded readings whose remarks still count.</summary>
    public IReadOnlyList<string> KeptRemarks { get; init; } = [];

    /// <summary>
    /// The ids of the readings and concerns that bear the day of a replacement or the retirement, but were recorded after
    /// it. A decision closes only what was on record when it was made.
    /// </summary>
    public IReadOnlyList<string> LateRecords { get; init; } = [];

    public IReadOnlyList<FieldNoteRecorded> FieldNotes { get; init; } = [];

    /// <summary>Set where its equipment is on the list. <see cref="Details"/> then holds what it takes from there.</summary>
    public Inheritance? Inherited { get; private init; }

    /// <summary>The register's own row.</summary>
    public ComponentDetails OwnRow => Inherited?.OwnRow ?? Details;

    /// <summary>With what it lacks, and its equipment has. If that is as before, it stays the very same object.</summary>
    public ComponentHistory Under(WallBasis? basis)
    {
        if (basis == Inherited?.Basis)
        {
            return this;
        }

        var (row, note) = basis?.Complete(OwnRow, Readings) ?? (OwnRow, null);
        return this with { Details = row, Inherited = basis is null ? null : new Inheritance(OwnRow, basis, note) };
    }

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
    public static ComponentHistory? From(IEnumerable<ComponentFact> facts) =>
        new ComponentFold(null).Over(Withdrawals.Standing([.. facts]));

    /// <param name="fact">Any but a <see cref="RecordWithdrawn"/>, which needs the whole stream.</param>
    public ComponentHistory? With(ComponentFact fact) =>
        new ComponentFold(Under(null)).Over([fact])?.Under(Inherited?.Basis);
}
