using RbiPlatform.Contracts;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Ingestion.FieldReadings;

/// <summary>What becomes of each reading that an app sent. No person is there to mend a mistake, so what cannot be stored is kept in quarantine.</summary>
/// <param name="New">The readings that go into history.</param>
internal sealed record BatchVerdict(int Sent, IReadOnlyList<Reading> New, IReadOnlyList<HeldBack> HeldBack)
{
    /// <summary>Judges the batch, and adds its facts to the ledger.</summary>
    public static BatchVerdict Record(ReadingLedger ledger, SentBatch batch, Stamp stamp)
    {
        var validator = ledger.ValidatorFor(batch.Readings);
        var added = new List<Reading>();
        var heldBack = new List<HeldBack>();
        var quarantined = new OrderedDictionary<string, ReadingQuarantined>();
        foreach (var (index, sent) in batch.Sent.Index())
        {
            var reading = batch.Readings[index];
            var entry = batch.Entries[index];

            // A person has released or discarded this very reading, and the app has not heard.
            if (ledger.IsWaiting(entry) == false)
            {
                continue;
            }

            var reason = sent.Problem is { } problem
                ? QuarantineReason.BadValue(problem)
                : validator.Check(reading, ledger.Find(reading.Id), confirmed: false);
            if (reason is null)
            {
                if (ledger.RecordIfNew(reading, stamp))
                {
                    added.Add(reading);
                }

                continue;
            }

            var (cause, remedy) = reason.Problem;
            heldBack.Add(new HeldBack(index, entry, reason.Kind, cause, remedy));
            if (ledger.IsWaiting(entry) is null)
            {
                var draft = sent.Problem is null ? sent.Draft with { Id = reading.Id } : sent.Draft;
                quarantined.TryAdd(
                    entry,
                    new ReadingQuarantined(entry, sent.Text, draft, reason.Kind, cause, remedy, stamp)
                    {
                        Revision = batch.Revision,
                    }
                );
            }
        }

        added.ForEach(reading => ReleaseResent(ledger, reading, stamp));
        foreach (var held in quarantined.Values)
        {
            ledger.Hold(held);
            if (validator.ConcernOf(held) is { } concern)
            {
                ledger.Record(concern.Component, new ConcernRaised(concern, stamp));
            }
        }

        return new BatchVerdict(batch.Sent.Count, added, heldBack);
    }

    public BatchReceipt Receipt(long position) => new(position, New.Count, Sent - New.Count - HeldBack.Count, HeldBack);

    /// <summary>An app may mend a reading itself, or send it again once its component is registered.</summary>
    private static void ReleaseResent(ReadingLedger ledger, Reading reading, Stamp stamp)
    {
        foreach (var held in ledger.WaitingUnder(reading.Id).Where(held => IsSameMeasurement(held.Draft, reading)))
        {
            ledger.Close(held, new QuarantineReleased(held.Entry, reading, "It was sent again, and passed.", stamp));
        }
    }

    // An id that is merely used again must not take a different reading out of sight.
    private static bool IsSameMeasurement(ReadingDraft held, Reading stored)
    {
        bool[] matches =
        [
            held.Component == stored.Component,
            held.Date == stored.Date,
            held.ThicknessMm == stored.ThicknessMm,
        ];
        return matches.Count(match => match) >= 2;
    }
}
