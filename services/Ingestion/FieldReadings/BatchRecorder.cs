using RbiPlatform.Contracts;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Ingestion.FieldReadings;

/// <summary>Records what a field app sent. No person is there to mend a mistake, so what cannot be stored is kept in quarantine.</summary>
internal sealed class BatchRecorder(HistoryWriter writer, TimeProvider clock)
{
    public async Task<BatchReceipt> RecordAsync(
        IReadOnlyList<SentReading> batch,
        string by,
        CancellationToken cancellation
    )
    {
        var ids = new DerivedIds();
        var readings = batch.Select(sent => Admission.Complete(sent.Draft, ids)).ToList();
        var entries = batch.Select((sent, index) => Quarantine.EntryOf(sent, readings[index].Id)).ToList();

        await using var transaction = await writer.BeginAsync(cancellation);
        var stamp = clock.Stamp(by);
        var admission = await Admission.ForAsync(transaction, readings, clock.Today(), stamp, cancellation);
        var waits = await Quarantine.StatesAsync(transaction.Sql, entries, cancellation);
        var heldBack = new List<HeldBack>();
        var added = new List<ReadingQuarantined>();
        var admitted = new List<int>();
        foreach (var (index, sent) in batch.Index())
        {
            // A person has released or discarded this very reading, and the app has not heard.
            if (!waits.GetValueOrDefault(entries[index], true))
            {
                continue;
            }

            var before = admission.Appended;
            if (
                (
                    sent.Problem is { } problem
                        ? new Objection(QuarantineKind.BadValue, problem)
                        : admission.Offer(readings[index], confirmed: false)
                )
                is var (kind, (cause, remedy))
            )
            {
                heldBack.Add(new HeldBack(index, entries[index], kind, cause, remedy));
                if (waits.TryAdd(entries[index], true))
                {
                    added.Add(
                        new ReadingQuarantined(
                            entries[index],
                            sent.Text,
                            sent.Problem is null ? sent.Draft with { Id = readings[index].Id } : sent.Draft,
                            kind,
                            cause,
                            remedy,
                            stamp
                        )
                    );
                }
            }
            else if (admission.Appended > before)
            {
                admitted.Add(index);
            }
        }

        // An app may mend a reading itself, or send it again once its component is registered.
        var stored = admitted.ToDictionary(index => readings[index].Id, index => readings[index]);
        var overtaken = await QuarantineReader.WaitingAsync(
            transaction.Sql,
            "and reading = any($1)",
            [stored.Keys.ToArray()],
            cancellation
        );
        await Quarantine.CloseAsync(
            transaction,
            [
                .. overtaken
                    .Where(held => IsSameMeasurement(held.Draft, stored[held.Draft.Id!]))
                    .Select(held =>
                        (
                            held.Entry,
                            (Fact)
                                new QuarantineReleased(
                                    held.Entry,
                                    stored[held.Draft.Id!],
                                    "It was sent again, and passed.",
                                    stamp
                                )
                        )
                    ),
            ],
            cancellation
        );
        await Quarantine.HoldAsync(transaction, added, cancellation);
        return new BatchReceipt(
            (await transaction.CommitAsync(cancellation)).Position,
            admitted.Count,
            batch.Count - admitted.Count - heldBack.Count,
            heldBack
        );
    }

    /// <summary>Keeps a message in which no reading can be made out. Over HTTP the sender is told instead.</summary>
    public async Task HoldUnreadableAsync(string text, string cause, string by, CancellationToken cancellation)
    {
        var problem = new Problem(cause, "Have the app send it again in that form, then discard this entry.");
        var id = Quarantine.EntryOf(new SentReading(text, new ReadingDraft(), problem), "");
        await using var transaction = await writer.BeginAsync(cancellation);
        if ((await Quarantine.StatesAsync(transaction.Sql, [id], cancellation)).Count == 0)
        {
            await Quarantine.HoldAsync(
                transaction,
                [
                    new ReadingQuarantined(
                        id,
                        text,
                        new ReadingDraft(),
                        QuarantineKind.Unreadable,
                        problem.Cause,
                        problem.Remedy,
                        clock.Stamp(by)
                    ),
                ],
                cancellation
            );
            await transaction.CommitAsync(cancellation);
        }
    }

    // An id that is merely used again must not take a different reading out of sight.
    private static bool IsSameMeasurement(ReadingDraft held, Reading stored) =>
        (held.Component == stored.Component ? 1 : 0)
            + (held.Date == stored.Date ? 1 : 0)
            + (held.ThicknessMm == stored.ThicknessMm ? 1 : 0)
        >= 2;
}
