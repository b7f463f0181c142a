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
        var admission = await Admission.ForAsync(
            transaction,
            command.Readings,
            clock.Today(),
            clock.Stamp(command.By),
            cancellation
        );
        foreach (var (index, reading) in command.Readings.Index())
        {
            if (admission.Offer(reading, command.Confirmed) is { } objection)
            {
                throw objection.Refusal(command.Readings.Count > 1 ? $"Reading {index + 1}: " : "");
            }
        }

        return await transaction.CommitAsync(cancellation);
    }
}
