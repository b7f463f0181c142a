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
    public static ComponentHistory? From(IEnumerable<ComponentFact> facts) => Fold(null, facts);

    public ComponentHistory? With(ComponentFact fact) => Fold(this, [fact]);

    private static ComponentHistory? Fold(ComponentHistory? state, IEnumerable<ComponentFact> facts)
    {
        List<RecordedReading> readings = [.. state?.Readings ?? []];
        void Change(string id, Func<RecordedReading, RecordedReading> change)
        {
            var index = readings.FindIndex(recorded => recorded.Reading.Id == id);
            if (index >= 0)
            {
                readings[index] = change(readings[index]);
            }
        }

        foreach (var fact in facts)
        {
            switch (fact)
            {
                case ComponentRegistered registered:
                    state = new ComponentHistory(registered.Details, readings);
                    break;
                case ComponentWithdrawn:
                    state = null;
                    readings = [];
                    break;
                case WallMeasured measured:
                    readings.Add(new RecordedReading(measured.Reading));
                    break;
                case ReadingWithdrawn withdrawn:
                    readings.RemoveAll(recorded => recorded.Reading.Id == withdrawn.ReadingId);
                    break;
                case ReadingCorrected corrected:
                    // A confirmation was of the old value.
                    Change(corrected.Reading.Id, old => new RecordedReading(
                        corrected.Reading,
                        old.Status == ReadingStatus.Excluded ? old.Status : ReadingStatus.Recorded
                    ));
                    break;
                case ReadingExcluded excluded:
                    Change(excluded.ReadingId, old => old with { Status = ReadingStatus.Excluded });
                    break;
                case ReadingReinstated reinstated:
                    Change(reinstated.ReadingId, old => old with { Status = ReadingStatus.Recorded });
                    break;
                case ReadingConfirmed confirmed:
                    Change(confirmed.ReadingId, old => old with { Status = ReadingStatus.Confirmed });
                    break;
                default:
                    state = state?.WithLifeEvent(fact);
                    break;
            }
        }

        return state is null ? null : state with { Readings = readings };
    }

    private ComponentHistory WithLifeEvent(ComponentFact fact) =>
        fact switch
        {
            ComponentRevised revised => this with { Details = revised.Details },
            ComponentReplaced replaced => this with { Replacements = [.. Replacements, replaced] },
            ComponentRetired retired => this with { Retired = retired.On },
            InspectionDeferred deferred => this with { Deferral = deferred, Advance = null },
            InspectionAdvanced advanced => this with { Advance = advanced, Deferral = null },
            DeferralCancelled => this with { Deferral = null, Advance = null },
            FitnessAccepted accepted => this with { Accepted = accepted },
            FitnessWithdrawn => this with { Accepted = null },
            FieldNoteRecorded note => this with { FieldNotes = [.. FieldNotes, note] },
            ConcernRaised raised => this with { Concerns = [.. Concerns, new RecordedConcern(raised.Concern)] },
            ConcernClosed closed => this with { Concerns = ConcernsAfter(closed) },
            _ => throw new NotSupportedException($"This release cannot apply a {fact.GetType().Name} to a component."),
        };

    private List<RecordedConcern> ConcernsAfter(ConcernClosed closed)
    {
        if (closed.Withdrawn)
        {
            return [.. Concerns.Where(recorded => recorded.Concern.Id != closed.ConcernId)];
        }

        return
        [
            .. Concerns.Select(recorded =>
                recorded.Concern.Id == closed.ConcernId ? recorded with { IsClosed = true } : recorded
            ),
        ];
    }
}
