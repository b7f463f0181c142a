using RbiPlatform.Assessment;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Readings;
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
        var stamp = clock.Stamp(command.By);
        var reading = held.Draft.MendedBy(command.Request.Mended ?? new ReadingDraft()).ToReading(new DerivedIds());

        var validator = await ReadingValidator.LoadAsync(transaction.Sql, [reading], clock.Today(), cancellation);
        var appender = await ReadingAppender.LoadAsync(transaction, [reading], stamp, cancellation);
        if (validator.Check(reading, appender.Find(reading.Id), command.Request.Confirmed) is { } reason)
        {
            throw reason.ToRefusal();
        }

        appender.AppendIfNew(reading);
        await Quarantine.CloseAsync(
            transaction,
            [(held.Entry, new QuarantineReleased(held.Entry, reading, command.Request.Reason, stamp))],
            cancellation
        );
        return await transaction.CommitAsync(position => new ReleaseReceipt(position, 1), cancellation);
    }
}

internal sealed class ReleaseValidReadingsHandler(HistoryWriter writer, TimeProvider clock)
    : CommandHandler<ReleaseValidReadings, ReleaseReceipt>
{
    public override async Task<ReleaseReceipt> HandleAsync(ReleaseValidReadings command, CancellationToken cancellation)
    {
        var receipt = new ReleaseReceipt(0, 0);
        var last = "";
        while (true)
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
            var readings = whole.ConvertAll(held => held.Draft.ToReading(new DerivedIds()));
            var stamp = clock.Stamp(command.By);
            var validator = await ReadingValidator.LoadAsync(transaction.Sql, readings, clock.Today(), cancellation);
            var appender = await ReadingAppender.LoadAsync(transaction, readings, stamp, cancellation);
            var released = new List<(string Entry, Fact Fact)>();
            foreach (var (held, reading) in whole.Zip(readings))
            {
                if (validator.Check(reading, appender.Find(reading.Id), confirmed: false) is not null)
                {
                    continue;
                }

                appender.AppendIfNew(reading);
                var release = new QuarantineReleased(held.Entry, reading, "It passes the checks by now.", stamp);
                released.Add((held.Entry, release));
            }

            await Quarantine.CloseAsync(transaction, released, cancellation);
            receipt = new ReleaseReceipt(
                await transaction.CommitStepAsync(cancellation),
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
