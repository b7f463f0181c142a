using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Ingestion.Recording;

namespace RbiPlatform.Ingestion.FieldReadings;

/// <summary>Appends readings within one transaction, each id only once.</summary>
internal sealed class ReadingAppender(HistoryTransaction transaction, Dictionary<string, Reading> stored, Stamp stamp)
{
    /// <param name="readings">All that may be appended, so that their ids are looked up at once.</param>
    public static async Task<ReadingAppender> LoadAsync(
        HistoryTransaction transaction,
        IReadOnlyList<Reading> readings,
        Stamp stamp,
        CancellationToken cancellation
    )
    {
        var ids = readings.Select(reading => reading.Id ?? "");
        var stored = await HistoryIndex.ReadingsAsync(transaction.Sql, ids, cancellation);
        return new ReadingAppender(transaction, stored, stamp);
    }

    /// <summary>The reading with this id, in history or earlier in this transaction.</summary>
    public Reading? Find(string? id) => stored.GetValueOrDefault(id ?? "");

    /// <param name="reading">One that has passed the <see cref="ReadingValidator"/>.</param>
    /// <returns>False if it is stored already.</returns>
    public bool AppendIfNew(Reading reading)
    {
        if (!stored.TryAdd(reading.Id, reading))
        {
            return false;
        }

        transaction.Append(reading.Component, new WallMeasured(reading, stamp));
        return true;
    }
}
