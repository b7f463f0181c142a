using RbiPlatform.Contracts.Fitness;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;

namespace RbiPlatform.Assessment.Histories;

/// <summary>
/// Adds facts to a component's history, in time that is linear in their number. The lists that can grow long are kept
/// apart from the history until the end, so that no fact copies them.
/// </summary>
internal sealed class ComponentFold(ComponentHistory? start)
{
    private ComponentHistory? state = start;
    private ListById<RecordedReading> readings = ById(start?.Readings ?? []);
    private ListById<RecordedConcern> concerns = ById(start?.Concerns ?? []);
    private List<FieldNoteRecorded> notes = [.. start?.FieldNotes ?? []];

    /// <summary>Null if the facts leave no registered component.</summary>
    public ComponentHistory? Over(IEnumerable<ComponentFact> facts)
    {
        foreach (var fact in facts)
        {
            Apply(fact);
        }

        return state is null
            ? null
            : state with
            {
                Readings = readings.ToList(),
                Concerns = concerns.ToList(),
                FieldNotes = [.. notes],
            };
    }

    private static ListById<RecordedReading> ById(IEnumerable<RecordedReading> readings) =>
        new(readings, recorded => recorded.Reading.Id);

    private static ListById<RecordedConcern> ById(IEnumerable<RecordedConcern> concerns) =>
        new(concerns, recorded => recorded.Concern.Id);

    private ComponentHistory WithLifeEvent(ComponentHistory history, ComponentFact fact) =>
        fact switch
        {
            ComponentRevised revised => history with { Details = revised.Details },
            ComponentReplaced replaced => history with { Replacements = [.. history.Replacements, replaced] },
            ComponentRetired retired => history with { Retired = retired.On },
            InspectionDeferred deferred => history with
            {
                Deferral = deferred,
                BeforeDeferral = EarlierRecords.On(deferred.On, history, readings.ToList()),
            },
            InspectionAdvanced advanced => history with
            {
                Advance = advanced,
                BeforeAdvance = EarlierRecords.On(advanced.On, history, readings.ToList()),
                Deferral = null,
            },
            DeferralCancelled { KeepsAdvance: true } => history with { Deferral = null },
            DeferralCancelled => history with { Deferral = null, Advance = null },
            FitnessAccepted accepted => history with
            {
                Accepted = accepted,
                AcceptedRow = accepted.Row ?? history.Details,
                ReplacedWhenAccepted = history.Replacements.Max(one => (DateOnly?)one.On),
            },
            FitnessWithdrawn => history with { Accepted = null, AcceptedRow = null, ReplacedWhenAccepted = null },
            ConcernClosed closed => history with { ClosedRemarks = [.. history.ClosedRemarks, closed.ConcernId] },
            ReadingRepeated => history,
            _ => throw new NotSupportedException($"This release cannot apply a {fact.GetType().Name} to a component."),
        };

    private void Apply(ComponentFact fact)
    {
        switch (fact)
        {
            case ComponentRegistered registered:
                state = new ComponentHistory(registered.Details, []);
                concerns = ById(state.Concerns);
                notes = [];
                break;
            case ComponentWithdrawn:
                state = null;
                readings = ById(Array.Empty<RecordedReading>());
                break;
            case WallMeasured measured:
                readings.Add(new RecordedReading(measured.Reading));
                NoteIfLate(measured.Reading.Date, measured.Reading.Id);
                break;
            case ReadingWithdrawn withdrawn:
                readings.Remove(withdrawn.ReadingId);
                Forget(withdrawn.ReadingId);
                break;
            case ReadingCorrected corrected:
                Correct(corrected.Reading);
                break;
            case ReadingExcluded excluded:
                Mark(excluded.ReadingId, ReadingStatus.Excluded);
                KeepRemark(excluded.ReadingId, excluded.KeepsRemark);
                break;
            case ReadingReinstated reinstated:
                Mark(reinstated.ReadingId, ReadingStatus.Recorded);
                KeepRemark(reinstated.ReadingId, keeps: false);
                break;
            case ReadingConfirmed confirmed:
                Mark(confirmed.ReadingId, ReadingStatus.Confirmed);
                break;
            case ConcernRaised raised:
                concerns.Add(new RecordedConcern(raised.Concern));
                NoteIfLate(raised.Concern.Date, raised.Concern.Id);
                break;
            case ConcernClosed { Withdrawn: true } withdrawn:
                concerns.Remove(withdrawn.ConcernId);
                Forget(withdrawn.ConcernId);
                break;
            case ConcernClosed closed when !Concerns.IsOfRemark(closed.ConcernId):
                concerns.Change(closed.ConcernId, concern => concern with { IsClosed = true });
                break;
            case FieldNoteRecorded note:
                notes.Add(note);
                NoteIfLate(note.On, Concerns.EntryOf(note));
                break;
            default:
                state = state is null ? null : WithLifeEvent(state, fact);
                break;
        }
    }

    private void NoteIfLate(DateOnly day, string id)
    {
        if (state is not null && (state.Retired == day || state.Replacements.Any(replacement => replacement.On == day)))
        {
            state = state with { LateRecords = [.. state.LateRecords, id] };
        }
    }

    private void KeepRemark(string id, bool keeps)
    {
        if (state is not null && keeps != state.KeptRemarks.Contains(id))
        {
            state = state with
            {
                KeptRemarks = keeps ? [.. state.KeptRemarks, id] : [.. state.KeptRemarks.Except([id])],
            };
        }
    }

    private void Forget(string id)
    {
        KeepRemark(id, keeps: false);
        if (state is not null && state.LateRecords.Contains(id))
        {
            state = state with { LateRecords = [.. state.LateRecords.Except([id])] };
        }
    }

    /// <summary>An exclusion stands. A confirmation was of the old value, and does not.</summary>
    private void Correct(Reading reading) =>
        readings.Change(reading.Id, old => new RecordedReading(
            reading,
            old.Status == ReadingStatus.Excluded ? old.Status : ReadingStatus.Recorded
        ));

    private void Mark(string id, ReadingStatus status) => readings.Change(id, old => old with { Status = status });
}
