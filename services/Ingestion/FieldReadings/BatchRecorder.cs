using Npgsql;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.FieldReadings;

/// <summary>Stores the verdicts on what field apps sent.</summary>
internal sealed class BatchRecorder(
    HistoryWriter writer,
    StoredHistory history,
    NpgsqlDataSource database,
    TimeProvider clock
)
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
        return await transaction.CommitAsync(new Decision<BatchReceipt>([], verdicts[0].Receipt), cancellation);
    }

    /// <summary>The caller commits.</summary>
    /// <param name="batches">They share no component and no id.</param>
    public async Task<List<BatchVerdict>> AppendAsync(
        HistoryTransaction transaction,
        IReadOnlyList<SentBatch> batches,
        CancellationToken cancellation
    )
    {
        var state = await ReadingState.LoadAsync(history.In(transaction, cancellation), batches);
        var ledger = new ReadingLedger(state, clock.Today());
        var verdicts = batches.Select(batch => BatchVerdict.Record(ledger, batch, clock.Stamp(batch.By))).ToList();
        transaction.Append(ledger.Facts);
        return verdicts;
    }

    /// <summary>Acknowledges a batch that will be recorded when the long import has ended.</summary>
    public async Task<BatchReceipt> DeferAsync(SentBatch batch, CancellationToken cancellation)
    {
        var sql = Sql.On(database);
        var promised = await Inbox.ReadingsAsync(sql, batch.Readings.Select(reading => reading.Id), cancellation);
        var state = await ReadingState.LoadAsync(history.Open(cancellation), [batch]);
        var taken = state
            .Stored.Values.Concat(promised)
            .DistinctBy(reading => reading.Id)
            .ToDictionary(reading => reading.Id);
        var ledger = new ReadingLedger(state with { Stored = taken }, clock.Today());
        var verdict = BatchVerdict.Record(ledger, batch, clock.Stamp(batch.By));
        await Inbox.AddAsync(sql, batch.Sent, verdict.New.Select(reading => reading.Id), batch.By, cancellation);
        return verdict.Receipt(EndOfHistory) with { Deferred = true };
    }

    /// <summary>Keeps a message in which no reading can be made out. Over HTTP the sender is told instead.</summary>
    public async Task HoldUnreadableAsync(string text, string cause, string by, CancellationToken cancellation)
    {
        var problem = new Problem(cause, "Have the app send it again in that form, then discard this entry.");
        var id = SentBatch.EntryOf(new SentReading(text, new ReadingDraft(), problem), "");
        await using var transaction = await writer.BeginAsync(cancellation);
        var existing = await history.In(transaction, cancellation).QuarantineStatesAsync([id]);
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
        await transaction.CommitAsync(Decision.Record(StreamId.Quarantine, quarantined), cancellation);
    }
}
