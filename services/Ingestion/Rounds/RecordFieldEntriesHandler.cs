using System.Text.Json;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;
using RbiPlatform.History;
using RbiPlatform.History.Rounds;
using RbiPlatform.Ingestion.FieldReadings;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Readings;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Ingestion.Rounds;

/// <summary>
/// A device sends the latest state of each entry until it hears an answer. So any entry may come twice, and an old
/// revision after a newer one.
/// </summary>
internal sealed class RecordFieldEntriesHandler(HistoryWriter writer, BatchRecorder recorder, TimeProvider clock)
    : CommandHandler<RecordFieldEntries, FieldEntryReceipt>
{
    private const int MostEntries = 200;

    private static readonly FieldEntryOutcome Sent = new(FieldEntryOutcome.Sent);

    public override async Task<FieldEntryReceipt> HandleAsync(
        RecordFieldEntries command,
        CancellationToken cancellation
    )
    {
        if (command.Entries is not { Count: > 0 and <= MostEntries } || command.Entries.Contains(null))
        {
            throw new RefusedException($"Send from 1 to {MostEntries} entries.");
        }

        var position = 0L;
        var outcomes = new List<FieldEntryOutcome>();
        foreach (var entry in command.Entries)
        {
            try
            {
                await using var transaction = await writer.BeginAsync(cancellation);
                var outcome = await AppendAsync(transaction, entry, clock.Stamp(command.By), cancellation);
                position = await transaction.CommitStepAsync(cancellation);
                outcomes.Add(outcome);
            }
            catch (RefusedException refusal)
            {
                outcomes.Add(new FieldEntryOutcome(FieldEntryOutcome.Refused, refusal.Message));
            }
        }

        return new FieldEntryReceipt(position, outcomes);
    }

    private static SentReading AsSent(FieldEntry entry, string by)
    {
        var draft = entry.ToDraft(by);
        return SentReadings.Parse(JsonSerializer.SerializeToUtf8Bytes(new[] { draft }, ProductJson.Stored))[0];
    }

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

    private static async Task DiscardOwnAsync(
        HistoryTransaction transaction,
        List<ReadingQuarantined> waiting,
        Stamp stamp,
        CancellationToken cancellation
    )
    {
        var own = waiting.Where(held => held.Recorded.By == stamp.By && held.Kind != QuarantineKind.Conflict);
        await Quarantine.CloseAsync(
            transaction,
            [
                .. own.Select(held =>
                    (
                        held.Entry,
                        (Fact)new QuarantineDiscarded(held.Entry, "The inspector changed it on the round.", stamp)
                    )
                ),
            ],
            cancellation
        );
    }

    private async Task<FieldEntryOutcome> AppendAsync(
        HistoryTransaction transaction,
        FieldEntry entry,
        Stamp stamp,
        CancellationToken cancellation
    )
    {
        Require.Name("The component", entry.Component);
        var facts = await EventTable.StreamsAsync(
            transaction.Sql,
            [StreamId.Component(entry.Component)],
            HistoryReader.Now,
            cancellation
        );
        var stream = facts.ConvertAll(fact => (ComponentFact)fact.Read());
        var component = ComponentHistory.From(stream);
        FieldEntryRules.Check(entry, component, clock.Today());
        if (entry.Photo is { } photo && !await ImageStore.HasAsync(transaction.Sql, photo, cancellation))
        {
            throw new RefusedException("The entry's photo has not arrived. Send the image first.");
        }

        var waiting = await QuarantineReader.WaitingAsync(
            transaction.Sql,
            "and reading = $1",
            [entry.Id],
            cancellation
        );
        if (component?.FieldNotes.Any(note => note.Entry == entry.Id && note.Revision >= entry.Revision) == true)
        {
            return waiting is [var held, ..] ? new FieldEntryOutcome(FieldEntryOutcome.Quarantined, held.Cause) : Sent;
        }

        if (component is not null && NoteOf(entry, stamp) is { } fieldNote)
        {
            transaction.Append(entry.Component, fieldNote);
        }

        if (entry.ThicknessMm is null)
        {
            return Sent;
        }

        var isRevised = entry.Revision > 0 || entry.Struck;
        if (isRevised && component?.Readings.Any(recorded => recorded.Reading.Id == entry.Id) == true)
        {
            if (FieldEntryRules.Revise(entry, stream, clock.Today(), stamp) is { } revision)
            {
                transaction.Append(entry.Component, revision);
            }

            return Sent;
        }

        var sent = AsSent(entry, stamp.By);
        if (isRevised)
        {
            var outdated = waiting.FindAll(held => entry.Struck || held.Entry != Quarantine.EntryOf(sent, entry.Id));
            await DiscardOwnAsync(transaction, outdated, stamp, cancellation);
        }

        if (entry.Struck)
        {
            return Sent;
        }

        var verdict = (await recorder.AppendAsync(transaction, [new SentBatch([sent], stamp.By)], cancellation))[0];
        return verdict.Receipt(0).Quarantined is [var heldBack]
            ? new FieldEntryOutcome(FieldEntryOutcome.Quarantined, heldBack.Cause)
            : Sent;
    }
}
