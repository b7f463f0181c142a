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
        await using var transaction = await writer.BeginAsync(cancellation);
        var receipt = await AppendAsync(transaction, batch, by, cancellation);
        var commit = await transaction.CommitAsync(cancellation);
        return receipt with { Position = commit.Position };
    }

    /// <summary>The caller commits, so the receipt has no position yet.</summary>
    public async Task<BatchReceipt> AppendAsync(
        HistoryTransaction transaction,
        IReadOnlyList<SentReading> batch,
        string by,
        CancellationToken cancellation
    )
    {
        var ids = new DerivedIds();
        var readings = batch.Select(sent => sent.Draft.ToReading(ids)).ToList();
        var entries = batch.Select((sent, index) => Quarantine.EntryOf(sent, readings[index].Id)).ToList();

        var stamp = clock.Stamp(by);
        var validator = await ReadingValidator.LoadAsync(transaction.Sql, readings, clock.Today(), cancellation);
        var appender = await ReadingAppender.LoadAsync(transaction, readings, stamp, cancellation);
        var isWaiting = await Quarantine.StatesAsync(transaction.Sql, entries, cancellation);
        var heldBack = new List<HeldBack>();
        var quarantined = new List<ReadingQuarantined>();
        var appended = new Dictionary<string, Reading>();
        foreach (var (index, sent) in batch.Index())
        {
            var reading = readings[index];
            var entry = entries[index];

            // A person has released or discarded this very reading, and the app has not heard.
            if (!isWaiting.GetValueOrDefault(entry, true))
            {
                continue;
            }

            var reason = sent.Problem is { } problem
                ? QuarantineReason.BadValue(problem)
                : validator.Check(reading, appender.Find(reading.Id), confirmed: false);
            if (reason is null)
            {
                var isNew = appender.AppendIfNew(reading);
                if (isNew)
                {
                    appended.Add(reading.Id, reading);
                }

                continue;
            }

            var (cause, remedy) = reason.Problem;
            heldBack.Add(new HeldBack(index, entry, reason.Kind, cause, remedy));
            if (isWaiting.TryAdd(entry, true))
            {
                var draft = sent.Problem is null ? sent.Draft with { Id = reading.Id } : sent.Draft;
                quarantined.Add(new ReadingQuarantined(entry, sent.Text, draft, reason.Kind, cause, remedy, stamp));
            }
        }

        await ReleaseResentAsync(transaction, appended, stamp, cancellation);
        await Quarantine.HoldAsync(transaction, quarantined, cancellation);
        foreach (var concern in quarantined.Select(validator.ConcernOf).OfType<WallConcern>())
        {
            transaction.Append(concern.Component, new ConcernRaised(concern, stamp));
        }

        var duplicates = batch.Count - appended.Count - heldBack.Count;
        return new BatchReceipt(0, appended.Count, duplicates, heldBack);
    }

    /// <summary>Keeps a message in which no reading can be made out. Over HTTP the sender is told instead.</summary>
    public async Task HoldUnreadableAsync(string text, string cause, string by, CancellationToken cancellation)
    {
        var problem = new Problem(cause, "Have the app send it again in that form, then discard this entry.");
        var id = Quarantine.EntryOf(new SentReading(text, new ReadingDraft(), problem), "");
        await using var transaction = await writer.BeginAsync(cancellation);
        var existing = await Quarantine.StatesAsync(transaction.Sql, [id], cancellation);
        if (existing.Count > 0)
        {
            return;
        }

        var quarantined = new ReadingQuarantined(
            id,
            text,
            new ReadingDraft(),
            QuarantineKind.Unreadable,
            problem.Cause,
            problem.Remedy,
            clock.Stamp(by)
        );
        await Quarantine.HoldAsync(transaction, [quarantined], cancellation);
        await transaction.CommitAsync(cancellation);
    }

    /// <summary>An app may mend a reading itself, or send it again once its component is registered.</summary>
    private static async Task ReleaseResentAsync(
        HistoryTransaction transaction,
        Dictionary<string, Reading> appended,
        Stamp stamp,
        CancellationToken cancellation
    )
    {
        var waiting = await QuarantineReader.WaitingAsync(
            transaction.Sql,
            "and reading = any($1)",
            [appended.Keys.ToArray()],
            cancellation
        );
        var released = new List<(string Entry, Fact Fact)>();
        foreach (var held in waiting)
        {
            var reading = appended[held.Draft.Id!];
            if (IsSameMeasurement(held.Draft, reading))
            {
                var release = new QuarantineReleased(held.Entry, reading, "It was sent again, and passed.", stamp);
                released.Add((held.Entry, release));
            }
        }

        await Quarantine.CloseAsync(transaction, released, cancellation);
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
