using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Readings;
using RbiPlatform.ServiceDefaults.Messaging;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.FieldReadings;

internal sealed class ReleaseValidReadingsRule : HistoryRule<ReleaseValidReadings, ReadingState, ReleaseReceipt>
{
    public override Type? Handler => null;

    /// <param name="waiting">All of the quarantine, or a page of it.</param>
    public static Task<ReadingState> LoadAsync(IHistorySource source, List<ReadingQuarantined> waiting)
    {
        // Where a field could not be read, the rest may pass and still not be what was meant.
        var whole = waiting.FindAll(held => held.Kind != QuarantineKind.Unreadable && SentReadings.IsWhole(held.Sent));
        return ReadingState.LoadAsync(source, whole.ConvertAll(ReadingOf), whole);
    }

    public override async Task<ReadingState> LoadAsync(IHistorySource source, ReleaseValidReadings command) =>
        await LoadAsync(source, await source.WaitingAfterAsync("", int.MaxValue));

    public override Decision<ReleaseReceipt> Decide(ReadingState state, ReleaseValidReadings command, Occasion now)
    {
        var ledger = new ReadingLedger(state, now.Today);
        var readings = state.Waiting.Select(ReadingOf).ToList();
        var validator = ledger.ValidatorFor(readings);
        var stamp = now.Stamp(command.By);
        var released = 0;
        foreach (var (held, reading) in state.Waiting.Zip(readings))
        {
            if (validator.Check(reading, ledger.Find(reading.Id), confirmed: false) is null)
            {
                ledger.RecordIfNew(reading, stamp);
                ledger.Close(held, new QuarantineReleased(held.Entry, reading, "It passes the checks by now.", stamp));
                released++;
            }
        }

        return new Decision<ReleaseReceipt>(ledger.Facts, position => new ReleaseReceipt(position, released));
    }

    private static Reading ReadingOf(ReadingQuarantined held) => held.Draft.ToReading(new DerivedIds());
}

/// <summary>The quarantine has no bound, so each page has a transaction of its own. The last one stores the answer.</summary>
internal sealed class ReleaseValidReadingsHandler(HistoryWriter writer, StoredHistory history, TimeProvider clock)
    : CommandHandler<ReleaseValidReadings, ReleaseReceipt>
{
    private static readonly ReleaseValidReadingsRule Rule = new();

    public override async Task<ReleaseReceipt> HandleAsync(ReleaseValidReadings command, CancellationToken cancellation)
    {
        var released = 0;
        var last = "";
        while (true)
        {
            await using var transaction = await writer.BeginAsync(cancellation);
            var source = history.In(transaction, cancellation);
            var page = await source.WaitingAfterAsync(last, IntakeLimits.BatchReadings);
            var decision = Rule.Decide(
                await ReleaseValidReadingsRule.LoadAsync(source, page),
                command,
                Occasion.Now(clock)
            );
            released += decision.Facts.Count(one => one.Fact is QuarantineReleased);
            if (page.Count < IntakeLimits.BatchReadings)
            {
                var ofAllPages = decision with { Answer = position => new ReleaseReceipt(position, released) };
                return await transaction.CommitAsync(ofAllPages, cancellation);
            }

            transaction.Append(decision.Facts);
            await transaction.CommitStepAsync(cancellation);
            last = page[^1].Entry;
        }
    }
}
