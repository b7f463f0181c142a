using System.Text.Json;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;
using RbiPlatform.Ingestion.FieldReadings;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Readings;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Rounds;

/// <summary>
/// Works one inspector's entries into facts. A device sends the latest state of each entry until it hears an answer. So
/// any entry may come twice, and an old revision after a newer one.
/// </summary>
internal sealed class FieldRound(ReadingState state, IReadOnlySet<string> photos, DateOnly today, Stamp stamp)
{
    private static readonly FieldEntryOutcome Sent = new(FieldEntryOutcome.Sent);

    private readonly ReadingLedger ledger = new(state, today);
    private readonly Dictionary<string, HashSet<string?>> touchedByOthers = [];

    public IReadOnlyList<NewFact> Facts => ledger.Facts;

    /// <summary>An entry's reading, as if an app had posted it.</summary>
    /// <exception cref="RefusedException">The entry cannot be stored in any form.</exception>
    public static SentBatch AsBatch(FieldEntry entry, string by)
    {
        FieldEntryRules.CheckForm(entry);
        var json = JsonSerializer.SerializeToUtf8Bytes(new[] { entry.ToDraft(by) }, ProductJson.Stored);
        return new SentBatch(SentReadings.Parse(json), by);
    }

    /// <exception cref="RefusedException">The entry is refused, and has added no fact.</exception>
    public FieldEntryOutcome Take(FieldEntry entry)
    {
        var batch = AsBatch(entry, stamp.By);
        var component = ledger.Component(entry.Component);
        if (entry.ThicknessMm is null)
        {
            FieldEntryRules.CheckRemark(entry, component?.Life, today);
        }

        if (entry.Photo is { } photo && !photos.Contains(photo))
        {
            throw new RefusedException("The entry's photo has not arrived. Send the image first.");
        }

        if (component?.Life.FieldNotes.Any(note => note.Entry == entry.Id && note.Revision >= entry.Revision) == true)
        {
            return Outcome(ledger.WaitingUnder(entry.Id).FirstOrDefault()?.Cause);
        }

        if (entry.ThicknessMm is null)
        {
            RecordNote(entry, component);
            return Sent;
        }

        var isRevised = entry.Revision > 0 || entry.Struck;
        if (isRevised && component?.Find(entry.Id) is { } stored)
        {
            Revise(entry, component, stored);
            return Sent;
        }

        RecordNote(entry, component);
        if (isRevised)
        {
            DiscardOutdated(entry, batch.Entries[0]);
        }

        return entry.Struck
            ? Sent
            : Outcome(BatchVerdict.Record(ledger, batch, stamp).HeldBack.SingleOrDefault()?.Cause);
    }

    private static FieldEntryOutcome Outcome(string? heldBackFor) =>
        heldBackFor is null ? Sent : new FieldEntryOutcome(FieldEntryOutcome.Quarantined, heldBackFor);

    /// <summary>Null for a first reading without more, which its own fact records.</summary>
    private static FieldNoteRecorded? NoteOf(FieldEntry entry, Stamp stamp)
    {
        if (entry is { ThicknessMm: not null, Revision: 0, Struck: false, Photo: null, NoAccess: null })
        {
            return null;
        }

        var text = entry switch
        {
            { ThicknessMm: null } => entry.Note,
            { Struck: true } => $"{entry.ThicknessMm:G6} mm was struck out as a slip.",
            _ => null,
        };
        return new FieldNoteRecorded(entry.Id, entry.Revision, entry.Date, stamp)
        {
            Text = text,
            Photo = entry.Photo,
            NoAccess = entry.NoAccess,
        };
    }

    private void RecordNote(FieldEntry entry, WorkingComponent? component)
    {
        if (component is not null && NoteOf(entry, stamp) is { } note)
        {
            ledger.Record(entry.Component, note);
        }
    }

    private void Revise(FieldEntry entry, WorkingComponent component, RecordedReading stored)
    {
        var revision = FieldEntryRules.Revise(entry, stored, component.Life.Details, IsOwn(entry), today, stamp);
        RecordNote(entry, component);
        if (revision is null)
        {
            return;
        }

        ledger.Record(entry.Component, revision);
        if (FieldEntryRules.LiftedFinding(entry, stored, revision, component.Life) is { } concern)
        {
            ledger.Record(entry.Component, new ConcernRaised(concern, stamp));
        }
    }

    private bool IsOwn(FieldEntry entry)
    {
        if (!touchedByOthers.TryGetValue(entry.Component, out var readings))
        {
            var ofOthers = state.Streams[entry.Component].Where(fact => fact.Recorded.By != stamp.By);
            touchedByOthers[entry.Component] = readings = [.. ofOthers.Select(WorkingComponent.ReadingOf)];
        }

        return !readings.Contains(entry.Id);
    }

    /// <param name="present">The entry of the quarantine that the reading would have as it is now.</param>
    private void DiscardOutdated(FieldEntry entry, string present)
    {
        foreach (var held in ledger.WaitingUnder(entry.Id))
        {
            var isOwn = held.Recorded.By == stamp.By && held.Kind != QuarantineKind.Conflict;
            if (isOwn && (entry.Struck || held.Entry != present))
            {
                ledger.Close(
                    held,
                    new QuarantineDiscarded(held.Entry, "The inspector changed it on the round.", stamp)
                );
            }
        }
    }
}
