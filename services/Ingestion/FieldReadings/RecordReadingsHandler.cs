using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Ingestion.FieldReadings;

internal sealed class RecordReadingsHandler(HistoryWriter writer, TimeProvider clock)
    : CommandHandler<RecordReadings, Receipt>
{
    public override async Task<Receipt> HandleAsync(RecordReadings command, CancellationToken cancellation)
    {
        await using var transaction = await writer.BeginAsync(cancellation);
        var stamp = clock.Stamp(command.By);
        var validator = await ReadingValidator.LoadAsync(
            transaction.Sql,
            command.Readings,
            clock.Today(),
            cancellation
        );
        var appender = await ReadingAppender.LoadAsync(transaction, command.Readings, stamp, cancellation);
        foreach (var (index, reading) in command.Readings.Index())
        {
            if (validator.Check(reading, appender.Find(reading.Id), command.Confirmed) is { } reason)
            {
                throw reason.ToRefusal(command.Readings.Count > 1 ? $"Reading {index + 1}: " : "");
            }

            appender.AppendIfNew(reading);
        }

        return await transaction.CommitAsync(cancellation);
    }
}
