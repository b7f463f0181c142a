using RbiPlatform.Contracts;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Rounds;
using RbiPlatform.Ingestion.FieldReadings;
using RbiPlatform.Ingestion.Recording;

namespace RbiPlatform.Ingestion.Rounds;

/// <summary>What history holds that bears on some entries of a round.</summary>
internal sealed record RoundState(ReadingState Readings, IReadOnlyList<QuarantineStay> Stays)
{
    private const int MostEntries = 200;

    public static void CheckCount<T>(IReadOnlyList<T?>? entries)
        where T : class
    {
        if (entries is not { Count: > 0 and <= MostEntries } || entries.Contains(null))
        {
            throw new RefusedException($"Send from 1 to {MostEntries} entries.");
        }
    }

    /// <param name="batches">The readings of those entries that are being sent.</param>
    public static async Task<RoundState> LoadAsync(
        IHistorySource source,
        IReadOnlyList<EntryKey> entries,
        IReadOnlyList<SentBatch> batches
    )
    {
        var stays = await source.StaysUnderAsync(entries.Select(entry => entry.Id));

        // A person may have released a reading to another wall.
        var released = stays.Select(stay => stay.Closing).OfType<QuarantineReleased>();
        var readings = await ReadingState.LoadAsync(
            source,
            [.. batches.SelectMany(batch => batch.Readings)],
            [.. stays.Where(stay => stay.Closing is null).Select(stay => stay.Held)],
            batches.SelectMany(batch => batch.Entries),
            entries.Select(entry => entry.Component).Concat(released.Select(fact => fact.Reading.Component))
        );
        return new RoundState(readings, stays);
    }
}
