using RbiPlatform.Assessment;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Ingestion.FieldReadings;

internal sealed class ReleaseReadingHandler(HistoryWriter writer, TimeProvider clock)
    : CommandHandler<ReleaseReading, ReleaseReceipt>
{
    public override async Task<ReleaseReceipt> HandleAsync(ReleaseReading command, CancellationToken cancellation)
    {
        Require.Text("The reason for releasing it", command.Request.Reason);
        await using var transaction = await writer.BeginAsync(cancellation);
        var held = await Quarantine.WaitingAsync(transaction.Sql, command.Entry, cancellation);
        var sent = held.Draft;
        var mended = command.Request.Mended ?? new ReadingDraft();
        var stamp = clock.Stamp(command.By);
        var reading = Admission.Complete(
            new ReadingDraft
            {
                Id = mended.Id ?? sent.Id,
                Component = mended.Component ?? sent.Component,
                Date = mended.Date ?? sent.Date,
                ThicknessMm = mended.ThicknessMm ?? sent.ThicknessMm,
                SdMm = mended.SdMm ?? sent.SdMm,
                Method = mended.Method ?? sent.Method,
                Inspector = mended.Inspector ?? sent.Inspector,
                Note = mended.Note ?? sent.Note,
            },
            new DerivedIds()
        );

        var admission = await Admission.ForAsync(transaction, [reading], clock.Today(), stamp, cancellation);
        if (admission.Offer(reading, command.Request.Confirmed) is { } objection)
        {
            throw objection.Refusal();
        }

        await Quarantine.CloseAsync(
            transaction,
            [(held.Entry, new QuarantineReleased(held.Entry, reading, command.Request.Reason, stamp))],
            cancellation
        );
        return new ReleaseReceipt((await transaction.CommitAsync(cancellation)).Position, 1);
    }
}

internal sealed class ReleaseValidReadingsHandler(HistoryWriter writer, TimeProvider clock)
    : CommandHandler<ReleaseValidReadings, ReleaseReceipt>
{
    public override async Task<ReleaseReceipt> HandleAsync(ReleaseValidReadings command, CancellationToken cancellation)
    {
        var receipt = new ReleaseReceipt(0, 0);
        for (var last = ""; ; )
        {
            await using var transaction = await writer.BeginAsync(cancellation);
            var page = await QuarantineReader.WaitingAsync(
                transaction.Sql,
                $"and entry > $1 order by entry limit {IntakeLimits.BatchReadings}",
                [last],
                cancellation
            );

            // Where a field could not be read, the rest may pass and still not be what was meant.
            var whole = page.FindAll(held => held.Kind != QuarantineKind.Unreadable && SentReadings.IsWhole(held.Sent));
            var readings = whole.ConvertAll(held => Admission.Complete(held.Draft, new DerivedIds()));
            var stamp = clock.Stamp(command.By);
            var admission = await Admission.ForAsync(transaction, readings, clock.Today(), stamp, cancellation);
            List<(string, Fact)> released =
            [
                .. whole
                    .Zip(readings)
                    .Where(pair => admission.Offer(pair.Second, confirmed: false) is null)
                    .Select(pair =>
                        (
                            pair.First.Entry,
                            (Fact)
                                new QuarantineReleased(
                                    pair.First.Entry,
                                    pair.Second,
                                    "It passes the checks by now.",
                                    stamp
                                )
                        )
                    ),
            ];
            await Quarantine.CloseAsync(transaction, released, cancellation);
            receipt = new ReleaseReceipt(
                (await transaction.CommitAsync(cancellation)).Position,
                receipt.Released + released.Count
            );
            if (page.Count < IntakeLimits.BatchReadings)
            {
                return receipt;
            }

            last = page[^1].Entry;
        }
    }
}

internal sealed class DiscardReadingHandler(HistoryWriter writer, TimeProvider clock)
    : CommandHandler<DiscardReading, Receipt>
{
    public override async Task<Receipt> HandleAsync(DiscardReading command, CancellationToken cancellation)
    {
        Require.Text("The reason for discarding it", command.Reason);
        await using var transaction = await writer.BeginAsync(cancellation);
        var held = await Quarantine.WaitingAsync(transaction.Sql, command.Entry, cancellation);
        await Quarantine.CloseAsync(
            transaction,
            [(held.Entry, new QuarantineDiscarded(held.Entry, command.Reason, clock.Stamp(command.By)))],
            cancellation
        );
        return await transaction.CommitAsync(cancellation);
    }
}
