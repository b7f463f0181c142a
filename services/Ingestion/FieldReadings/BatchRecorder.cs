using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Ingestion.FieldReadings;

/// <summary>Records what a field app sent. No person is there to mend a mistake, so what cannot be stored is kept in quarantine.</summary>
internal sealed class BatchRecorder(HistoryWriter writer, NpgsqlDataSource database, TimeProvider clock)
{
    /// <summary>The largest whole number that every JSON reader holds exactly. It lies beyond any real position.</summary>
    private const long EndOfHistory = (1L << 53) - 1;

    /// <summary>While a long import holds the history, the batch goes to the <see cref="Inbox"/>.</summary>
    public async Task<BatchReceipt> RecordAsync(SentBatch batch, CancellationToken cancellation)
    {
        await using var transaction = await writer.BeginUnlessLongAsync(cancellation);
        if (transaction is null)
        {
            return await DeferAsync(batch, cancellation);
        }

        var verdicts = await AppendAsync(transaction, [batch], cancellation);
        return await transaction.CommitAsync(verdicts[0].Receipt, cancellation);
    }

    /// <summary>The caller commits.</summary>
    /// <param name="batches">They share no component and no id.</param>
    public async Task<List<BatchVerdict>> AppendAsync(
        HistoryTransaction transaction,
        IReadOnlyList<SentBatch> batches,
        CancellationToken cancellation
    )
    {
        var verdicts = await BatchVerdict.OfAsync(transaction.Sql, batches, [], clock, cancellation);
        var measured = verdicts
            .SelectMany(verdict => verdict.New.Values, (verdict, reading) => new WallMeasured(reading, verdict.Stamp))
            .ToList();
        measured.ForEach(fact => transaction.Append(fact.Reading.Component, fact));
        await ReleaseResentAsync(transaction, measured.ToDictionary(fact => fact.Reading.Id), cancellation);
        foreach (var verdict in verdicts)
        {
            await Quarantine.HoldAsync(transaction, verdict.Quarantined, cancellation);
            verdict.Concerns.ForEach(concern =>
                transaction.Append(concern.Component, new ConcernRaised(concern, verdict.Stamp))
            );
        }

        return verdicts;
    }

    /// <summary>Acknowledges a batch that will be recorded when the long import has ended.</summary>
    public async Task<BatchReceipt> DeferAsync(SentBatch batch, CancellationToken cancellation)
    {
        var sql = Sql.On(database);
        var promised = await Inbox.ReadingsAsync(sql, batch.Readings.Select(reading => reading.Id), cancellation);
        var verdict = (await BatchVerdict.OfAsync(sql, [batch], promised, clock, cancellation))[0];
        await Inbox.AddAsync(sql, batch.Sent, verdict.New.Keys, batch.By, cancellation);
        return verdict.Receipt(EndOfHistory) with { Deferred = true };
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
        Dictionary<string, WallMeasured> appended,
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
            var (reading, stamp) = appended[held.Draft.Id!];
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
