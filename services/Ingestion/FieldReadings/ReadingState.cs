using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Ingestion.Recording;

namespace RbiPlatform.Ingestion.FieldReadings;

/// <summary>What history holds that bears on some readings, and on some entries of the quarantine.</summary>
/// <param name="Stored">The readings that have their ids.</param>
/// <param name="Waiting">The entries that may be released or discarded.</param>
/// <param name="IsWaiting">For each entry that the readings would have, if it exists.</param>
/// <param name="Streams">Only of the walls whose past matters. A usual new reading needs none.</param>
internal sealed record ReadingState(
    IReadOnlyDictionary<string, ComponentDetails> Register,
    IReadOnlyDictionary<string, Reading> Stored,
    IReadOnlyList<ReadingQuarantined> Waiting,
    IReadOnlyDictionary<string, bool> IsWaiting,
    IReadOnlyDictionary<string, List<ComponentFact>> Streams,
    PlantEquipment Equipment
)
{
    /// <param name="entries">Those that the readings would have, if they may go to quarantine.</param>
    /// <param name="walls">Any whose whole history the caller needs.</param>
    public static async Task<ReadingState> LoadAsync(
        IHistorySource source,
        IReadOnlyList<Reading> readings,
        IReadOnlyList<ReadingQuarantined> waiting,
        IEnumerable<string>? entries = null,
        IEnumerable<string>? walls = null
    )
    {
        var register = await source.RegisterAsync(readings.Select(reading => reading.Component ?? ""));
        var equipment = await source.EquipmentAsync();
        register = register.ToDictionary(row => row.Key, row => equipment.WithMinimum(row.Value));
        var tooThin = readings.Where(reading => ReadingValidator.IsTooThin(reading, register));
        var stored = await source.ReadingsAsync(readings.Select(reading => reading.Id ?? ""));
        string[] wanted =
        [
            .. tooThin.Concat(stored.Values).Select(reading => reading.Component),
            .. waiting.Select(held => held.Draft.Component).OfType<string>(),
            .. walls ?? [],
        ];
        return new ReadingState(
            register,
            stored,
            waiting,
            entries is null ? [] : await source.QuarantineStatesAsync(entries),
            await source.ComponentStreamsAsync(wanted),
            equipment
        );
    }

    public static async Task<ReadingState> LoadAsync(IHistorySource source, IReadOnlyList<SentBatch> batches)
    {
        List<Reading> readings = [.. batches.SelectMany(batch => batch.Readings)];
        var waiting = await source.WaitingUnderAsync(readings.Select(reading => reading.Id));
        return await LoadAsync(source, readings, waiting, batches.SelectMany(batch => batch.Entries));
    }
}
