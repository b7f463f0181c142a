using RbiPlatform.Assessment;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Readings;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.FieldReadings;

internal sealed class ReleaseReadingRule : HistoryRule<ReleaseReading, ReadingState?, ReleaseReceipt>
{
    public static RefusedException NotWaiting(string entry) =>
        new(
            $"No entry {Problem.Quote(entry)} waits in quarantine. Someone may have dealt with it already.",
            RefusalKind.NotFound
        );

    public override void Check(ReleaseReading command) =>
        Require.Text("The reason for releasing it", command.Request.Reason);

    /// <summary>Null unless the entry waits.</summary>
    public override async Task<ReadingState?> LoadAsync(IHistorySource source, ReleaseReading command) =>
        await source.WaitingAsync(command.Entry) is { } held
            ? await ReadingState.LoadAsync(source, [Mended(held.Draft, command.Request)], [held])
            : null;

    public override Decision<ReleaseReceipt> Decide(ReadingState? state, ReleaseReading command, Occasion now)
    {
        var held = state?.Waiting.Single() ?? throw NotWaiting(command.Entry);
        var reading = Mended(held.Draft, command.Request);
        var ledger = new ReadingLedger(state, now.Today);
        if (
            ledger.ValidatorFor([reading]).Check(reading, ledger.Find(reading.Id), command.Request.Confirmed) is
            { } reason
        )
        {
            throw reason.ToRefusal();
        }

        var isCopy = ledger.Find(reading.Id) is not null;
        var concern = command.IsEngineer ? null : ledger.ConcernOf(held);
        if (concern is not null && isCopy)
        {
            throw new RefusedException(
                $"This reading is stored already, so releasing it would only close a finding of '{concern.Component}'. Ask an engineer to do that.",
                RefusalKind.Conflict
            );
        }

        var stamp = now.Stamp(command.By);
        ledger.RecordIfNew(reading, stamp);
        var stillOpenOn = ledger.Close(
            held,
            new QuarantineReleased(held.Entry, reading, command.Request.Reason, stamp),
            command.IsEngineer
        );
        return new Decision<ReleaseReceipt>(ledger.Facts, position => new ReleaseReceipt(position, 1)
        {
            FindingOpenOn = stillOpenOn,
        });
    }

    private static Reading Mended(ReadingDraft sent, ReleaseRequest request) =>
        sent.MendedBy(request.Mended ?? new ReadingDraft()).ToReading(new DerivedIds());
}

internal sealed class DiscardReadingRule : HistoryRule<DiscardReading, ReadingState?, Receipt>
{
    public override void Check(DiscardReading command) => Require.Text("The reason for discarding it", command.Reason);

    /// <summary>Null unless the entry waits.</summary>
    public override async Task<ReadingState?> LoadAsync(IHistorySource source, DiscardReading command) =>
        await source.WaitingAsync(command.Entry) is { } held ? await ReadingState.LoadAsync(source, [], [held]) : null;

    public override Decision<Receipt> Decide(ReadingState? state, DiscardReading command, Occasion now)
    {
        var held = state?.Waiting.Single() ?? throw ReleaseReadingRule.NotWaiting(command.Entry);
        var ledger = new ReadingLedger(state, now.Today);
        ledger.Close(
            held,
            new QuarantineDiscarded(held.Entry, command.Reason, now.Stamp(command.By)),
            isEngineer: true
        );
        return Decision.Record(ledger.Facts);
    }
}
