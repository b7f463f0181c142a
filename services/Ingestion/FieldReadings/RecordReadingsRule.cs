using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.FieldReadings;

internal sealed class RecordReadingsRule : HistoryRule<RecordReadings, ReadingState, Receipt>
{
    public override Task<ReadingState> LoadAsync(IHistorySource source, RecordReadings command) =>
        ReadingState.LoadAsync(source, command.Readings, waiting: []);

    public override Decision<Receipt> Decide(ReadingState state, RecordReadings command, Occasion now)
    {
        var ledger = new ReadingLedger(state, now.Today);
        var validator = ledger.ValidatorFor(command.Readings);
        foreach (var (index, reading) in command.Readings.Index())
        {
            if (validator.Check(reading, ledger.Find(reading.Id), command.Confirmed) is { } reason)
            {
                throw reason.ToRefusal(command.Readings.Count > 1 ? $"Reading {index + 1}: " : "");
            }

            ledger.RecordIfNew(reading, now.Stamp(command.By));
        }

        return Decision.Record(ledger.Facts);
    }
}
