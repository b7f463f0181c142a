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
/// Works one inspector's entries into facts. A device sends each entry until it hears an answer. So
/// any entry may come twice, and an old revision after a newer one.
/// </summary>
internal sealed class FieldRound
{
    private static readonly FieldEntryOutcome Sent = new(FieldEntryOutcome.Sent);

    private readonly Dictionary<string, HashSet<string?>> touchedByOthers = [];
    private readonly RoundState state;
    private readonly IReadOnlySet<string> photos;
    private readonly DateOnly today;
    private readonly Stamp stamp;
    private readonly ReadingLedger ledger;
    private readonly EntryTracer tracer;

    public FieldRound(RoundState state, IReadOnlySet<string> photos, DateOnly today, Stamp stamp)
    {
        (this.state, this.photos, this.today, this.stamp) = (state, photos, today, stamp);
        ledger = new ReadingLedger(state.Readings, today);
        tracer = new EntryTracer(state, ledger);
    }

    public IReadOnlyList<NewFact> Facts => ledger.Facts;

    /// <summary>An entry's reading, as if an app had posted it.</summary>
    public static SentBatch AsBatch(FieldEntry entry, string by)
    {
        var json = JsonSerializer.SerializeToUtf8Bytes(new[] { WithWall(entry).ToDraft(by) }, ProductJson.Stored);
        return new SentBatch(SentReadings.Parse(json), by) { Revision = entry.Revision };
    }

    /// <param name="entry">One that has passed <see cref="FieldEntryRules.CheckForm"/>.</param>
    public FieldEntryOutcome Take(FieldEntry entry)
    {
        entry = WithWall(entry);
        var trail = tracer.Trace(entry.Id, entry.Component);
        FieldEntryOutcome outcome;
        try
        {
            outcome = Record(entry, trail);
        }
        catch (RefusedException refusal)
        {
            var kept = KeepFinding(entry, trail.Standing) ? " What it reports is kept as a finding." : "";
            outcome = new FieldEntryOutcome(FieldEntryOutcome.Refused, refusal.Message + kept);
        }

        return outcome with
        {
            Standing = tracer.Trace(entry.Id, entry.Component).Standing,
        };
    }

    /// <summary>Positions alone are a reading too.</summary>
    private static FieldEntry WithWall(FieldEntry entry) =>
        entry with
        {
            ThicknessMm = entry.ThicknessMm ?? entry.Positions?.Values.Min(mm => (double?)mm),
        };

    private static FieldEntryOutcome Outcome(string? heldBackFor) =>
        heldBackFor is null ? Sent : new FieldEntryOutcome(FieldEntryOutcome.Quarantined, heldBackFor);

    /// <exception cref="RefusedException">The entry is refused, and has added no fact.</exception>
    private FieldEntryOutcome Record(FieldEntry entry, EntryTrail trail)
    {
        var standing = trail.Standing;
        var isRepeated = trail.HasTaken(entry.Revision);
        if (standing.State == EntryStanding.Withdrawn || (isRepeated && standing.State == EntryStanding.Discarded))
        {
            throw FieldEntryRules.Overruled(standing.Decision);
        }

        if (isRepeated)
        {
            FieldEntryRules.CheckRepeat(entry, standing);
            return Outcome(standing.Cause);
        }

        if (entry.Photo is { } photo && !photos.Contains(photo))
        {
            throw new RefusedException("The entry's photo has not arrived. Send the image first.");
        }

        if (entry.ThicknessMm is null)
        {
            FieldEntryRules.CheckRemark(entry, trail, ledger.Component(entry.Component)?.Life, today, stamp.By);
            RecordNote(entry, trail);
            return Sent;
        }

        if (entry is not { Revision: 0, Struck: false } && trail.Stored is { } stored && !IsReleased(entry, trail))
        {
            Revise(entry, trail, stored);
            return Sent;
        }

        return RecordReading(entry, trail);
    }

    /// <summary>Whether this very revision has come through the quarantine, so that sending it again revises nothing.</summary>
    private static bool IsReleased(FieldEntry entry, EntryTrail trail) =>
        !entry.Struck
        && trail.Stays.Exists(stay => stay.Held.Revision == entry.Revision && stay.Closing is QuarantineReleased);

    private FieldEntryOutcome RecordReading(FieldEntry entry, EntryTrail trail)
    {
        var batch = AsBatch(entry, stamp.By);
        var own = trail.Stays.Find(stay => stay.Held.Entry == batch.Entries[0]);
        if (!entry.Struck && EntryTrail.Discard(own) is { } discard)
        {
            throw FieldEntryRules.Overruled(discard);
        }

        List<ReadingQuarantined> outdated = entry is { Revision: 0, Struck: false }
            ? []
            : ledger
                .WaitingUnder(entry.Id)
                .FindAll(held =>
                    held.Kind != QuarantineKind.Conflict && (entry.Struck || held.Entry != batch.Entries[0])
                );
        if (entry.Struck && outdated.Exists(held => held.Recorded.By != stamp.By))
        {
            throw FieldEntryRules.NotOwn();
        }

        RecordNote(entry, trail);
        foreach (var held in outdated.Where(held => held.Recorded.By == stamp.By))
        {
            ledger.Close(held, new QuarantineDiscarded(held.Entry, QuarantineDiscarded.Outdated, stamp));
        }

        var cause = entry.Struck ? null : BatchVerdict.Record(ledger, batch, stamp).HeldBack.SingleOrDefault()?.Cause;
        var isNoteLost = ledger.Component(entry.Component) is null && (entry.Photo ?? entry.NoAccess) is not null;
        return Outcome(
            cause is not null && isNoteLost
                ? $"{cause} Only the reading waits: send its photo or its reason for no access again, for the right wall."
                : cause
        );
    }

    /// <summary>Bad news reaches an engineer even in a change that is refused.</summary>
    private bool KeepFinding(FieldEntry entry, EntryStanding standing)
    {
        var isNew = standing.State is EntryStanding.Sent or EntryStanding.Unknown || entry.Revision > standing.Revision;
        if (
            !isNew
            || ledger.Component(entry.Component) is not { Life: var wall } component
            || EntryFindings.InRefused(entry, standing.Entry, component.Equipment.Complete(wall), today)
                is not { } concern
        )
        {
            return false;
        }

        if (!wall.Concerns.Any(recorded => recorded.Concern.Id == concern.Id))
        {
            ledger.Record(entry.Component, new ConcernRaised(concern, stamp));
        }

        return true;
    }

    private void RecordNote(FieldEntry entry, EntryTrail trail)
    {
        // A first reading without more has its own fact.
        var isPlain = entry is { ThicknessMm: not null, Revision: 0, Struck: false, Photo: null, NoAccess: null };
        if (isPlain || ledger.Component(entry.Component) is null)
        {
            return;
        }

        // The value was the slip. A remark that has not arrived before may still report a leak.
        var remark = entry.Note == trail.Standing.Entry?.Note ? null : entry.Note;
        var text = entry switch
        {
            { ThicknessMm: null } => entry.Note,
            { Struck: true } => $"{entry.ThicknessMm:G6} mm was struck out as a slip. {remark}".TrimEnd(),
            _ => null,
        };
        var note = new FieldNoteRecorded(entry.Id, entry.Revision, entry.Date, stamp)
        {
            Text = text,
            Photo = entry.Photo,
            NoAccess = entry.NoAccess,
            Inspector = entry.Inspector == stamp.By ? null : entry.Inspector,
            TemperatureC = entry.ThicknessMm is null ? entry.TemperatureC : null,
            Struck = entry.Struck,
        };
        ledger.Record(entry.Component, note);
    }

    private void Revise(FieldEntry entry, EntryTrail trail, RecordedReading stored)
    {
        var wall = ledger.Component(stored.Reading.Component)!;
        var changes = FieldEntryRules.Revise(entry, stored, wall.Life.Details, IsOwn(entry, trail), today, stamp);
        RecordNote(entry, trail);
        foreach (var change in changes)
        {
            ledger.Record(entry.Component, change);
            foreach (var concern in EntryFindings.Lifted(entry, stored, change, wall.Equipment.Complete(wall.Life)))
            {
                ledger.Record(entry.Component, new ConcernRaised(concern, stamp));
            }
        }
    }

    private bool IsOwn(FieldEntry entry, EntryTrail trail)
    {
        if (!touchedByOthers.TryGetValue(entry.Component, out var readings))
        {
            var ofOthers = state.Readings.Streams[entry.Component].Where(fact => fact.Recorded.By != stamp.By);
            touchedByOthers[entry.Component] = readings = [.. ofOthers.Select(WorkingComponent.ReadingOf)];
        }

        var stored = trail.Stored!.Value.Reading;
        return (stored.Id, stored.Component) == (entry.Id, entry.Component)
            && !readings.Contains(entry.Id)
            && !trail.Facts.Exists(fact => fact is RecordWithdrawn);
    }
}
