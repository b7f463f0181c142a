using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Readings;

namespace RbiPlatform.Ingestion.Rounds;

/// <summary>All that history says of one entry of a round.</summary>
/// <param name="Facts">Its notes, the changes to its reading, and the withdrawals of either.</param>
/// <param name="Stored">Its reading, which a release from quarantine may have given another wall or id.</param>
/// <param name="Note">Its latest note that is not withdrawn.</param>
internal sealed record EntryTrail(
    EntryKey Key,
    List<QuarantineStay> Stays,
    List<ComponentFact> Facts,
    RecordedReading? Stored,
    FieldNoteRecorded? Note
)
{
    public EntryStanding Standing => field ??= Completed(FindStanding());

    private IEnumerable<FieldNoteRecorded> Notes => Facts.OfType<FieldNoteRecorded>();

    private int Revision =>
        Notes.Select(note => note.Revision).Concat(Stays.Select(stay => stay.Held.Revision)).DefaultIfEmpty().Max();

    /// <summary>Whether this revision, or a later one, has had its effect.</summary>
    public bool HasTaken(int revision) => revision < Revision || Notes.Any(note => note.Revision == revision);

    /// <summary>Null unless a person has discarded this stay.</summary>
    public static EntryDecision? Discard(QuarantineStay? stay) =>
        stay?.Discard is { } discarded ? new EntryDecision("discarded", discarded.Reason, discarded.Recorded) : null;

    private static EntryStanding Withdrawn(EntryDecision? decision) =>
        new(EntryStanding.Withdrawn) { Decision = decision is null ? null : decision with { Kind = "withdrawn" } };

    private static EntryStanding Held(string state, QuarantineStay stay) =>
        new(state) { Entry = stay.Held.Draft.ToReading(new DerivedIds()).ToEntry() };

    private EntryStanding FindStanding()
    {
        var stay = Stays.LastOrDefault();
        if (stay is { Closing: null })
        {
            return Held(EntryStanding.Quarantined, stay) with { Cause = stay.Held.Cause };
        }

        var changed = Facts.Select(DecisionIn).LastOrDefault(decision => decision is not null);
        if (Stored is { } stored)
        {
            return OfReading(stored, changed ?? Release());
        }

        if (Facts.Exists(fact => fact is ReadingWithdrawn))
        {
            return Withdrawn(changed);
        }

        if (stay is not null)
        {
            return OfClosed(stay);
        }

        return Note switch
        {
            { Struck: true } => new EntryStanding(EntryStanding.Struck),
            { } note => OfNote(note),
            null when Notes.Any() => Withdrawn(changed),
            null => new EntryStanding(EntryStanding.Unknown),
        };
    }

    /// <summary>For an entry that has left quarantine, and is not stored.</summary>
    private EntryStanding OfClosed(QuarantineStay stay)
    {
        var isStruckSince = Notes.Any(note => note.Struck && note.Revision > stay.Held.Revision);
        if (isStruckSince || Discard(stay) is not { } discard)
        {
            return new EntryStanding(EntryStanding.Struck);
        }

        return Held(EntryStanding.Discarded, stay) with
        {
            Decision = discard,
        };
    }

    private EntryStanding OfReading(RecordedReading stored, EntryDecision? decision)
    {
        var isExcluded = stored.Status == ReadingStatus.Excluded;
        var isStruck = isExcluded && IsOfRound(Facts.OfType<ReadingExcluded>().Last());
        var state = isStruck ? EntryStanding.Struck : EntryStanding.Excluded;
        return new EntryStanding(isExcluded ? state : EntryStanding.Sent)
        {
            Entry = stored.Reading.ToEntry() with { Struck = isStruck },
            Decision = decision,
        };
    }

    private EntryStanding OfNote(FieldNoteRecorded note) =>
        new(EntryStanding.Sent)
        {
            Entry = new FieldEntry(Key.Id, Key.Component, note.On)
            {
                Note = note.Text,
                Inspector = note.Inspector ?? note.Recorded.By,
                TemperatureC = note.TemperatureC,
            },
        };

    private EntryStanding Completed(EntryStanding standing)
    {
        var entry = standing.Entry is { } held
            ? held with
            {
                Id = Key.Id,
                Revision = Revision,
                Photo = Note?.Photo,
                NoAccess = Note?.NoAccess,
            }
            : null;
        return standing with { Revision = Revision, Entry = entry };
    }

    private EntryDecision? Release() =>
        QuarantineStay.LastRelease(Stays) is { } released
            ? new EntryDecision("released", released.Reason, released.Recorded)
            : null;

    // The round records a note with each of its own changes.
    private bool IsOfRound(ComponentFact fact) => Notes.Any(note => note.Recorded == fact.Recorded);

    private EntryDecision? DecisionIn(ComponentFact fact) =>
        fact switch
        {
            _ when IsOfRound(fact) => null,
            ReadingCorrected corrected => new("corrected", corrected.Reason, fact.Recorded),
            ReadingExcluded excluded => new("excluded", excluded.Reason, fact.Recorded),
            ReadingReinstated reinstated => new("reinstated", reinstated.Reason, fact.Recorded),
            ReadingConfirmed confirmed => new("confirmed", confirmed.Reason, fact.Recorded),
            ReadingWithdrawn withdrawn => new("withdrawn", withdrawn.Reason, fact.Recorded),
            RecordWithdrawn withdrawn => new("restored", withdrawn.Reason, fact.Recorded),
            _ => null,
        };
}
