using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;

namespace RbiPlatform.Ingestion.Recording;

/// <summary>What a rule may ask of inspection history as it stands. Every answer but one follows from the facts alone.</summary>
internal interface IHistorySource
{
    ModelVersion Model { get; }

    DateOnly Today { get; }

    /// <summary>The end of history.</summary>
    Task<long> PositionAsync();

    /// <summary>In the order in which they were stored.</summary>
    Task<List<StoredFact<Fact>>> FactsAsync(IEnumerable<StreamId> streams);

    Task<PlantSettings> SettingsAsync(long position = HistoryReader.Now);

    /// <summary>The equipment list, with the settings. While nothing has been recorded of equipment, they may be the defaults.</summary>
    Task<PlantEquipment> EquipmentAsync();

    Task<CircuitHistory> CircuitAsync(string id);

    /// <summary>Whether any component has ever belonged to it.</summary>
    Task<bool> HasCircuitAsync(string id);

    /// <param name="ids">Null for all.</param>
    Task<Dictionary<string, ComponentDetails>> RegisterAsync(IEnumerable<string>? ids);

    /// <summary>The readings that have these ids, as they were first sent, and without those that were withdrawn.</summary>
    Task<Dictionary<string, Reading>> ReadingsAsync(IEnumerable<string> ids);

    /// <summary>A component and day of these readings for which another reading is stored, and not withdrawn.</summary>
    Task<(string Component, string Day)?> FindReadDayAsync(Reading[] readings);

    /// <summary>The components to which an import brought a fact.</summary>
    /// <param name="after">The end of history before that import.</param>
    Task<List<string>> ImportedComponentsAsync(string import, long after);

    /// <summary>For each of these entries of the quarantine that exists, whether it still waits.</summary>
    Task<Dictionary<string, bool>> QuarantineStatesAsync(IEnumerable<string> entries);

    /// <summary>Null unless this entry waits in quarantine.</summary>
    Task<ReadingQuarantined?> WaitingAsync(string entry);

    /// <summary>Null if this entry has never been in quarantine.</summary>
    Task<QuarantineStay?> StayAsync(string entry);

    /// <summary>The entries that wait under these ids of readings, oldest first.</summary>
    Task<List<ReadingQuarantined>> WaitingUnderAsync(IEnumerable<string> readings);

    /// <summary>The entries that wait and name one of these components, oldest first.</summary>
    Task<List<ReadingQuarantined>> WaitingForAsync(IEnumerable<string> components);

    /// <summary>Every entry that has ever waited under these ids of readings, oldest first.</summary>
    Task<List<QuarantineStay>> StaysUnderAsync(IEnumerable<string> readings);

    /// <summary>The next entries that wait, in the order of their ids.</summary>
    Task<List<ReadingQuarantined>> WaitingAfterAsync(string entry, int count);

    /// <summary>Images are no facts: they arrive before the command that names them.</summary>
    Task<bool> HasImageAsync(string id);
}

internal static class HistorySourceReads
{
    public const int ComponentsInPage = 2_000;

    public static async Task<List<T>> StreamAsync<T>(this IHistorySource history, StreamId stream)
        where T : Fact => (await history.FactsAsync([stream])).ConvertAll(stored => (T)stored.Fact);

    /// <summary>Null if it is not registered.</summary>
    public static async Task<ComponentHistory?> ComponentAsync(this IHistorySource history, string id) =>
        ComponentHistory.From(await history.StreamAsync<ComponentFact>(StreamId.Component(id)));

    /// <summary>The facts of each of these components. An unknown one has none.</summary>
    public static async Task<Dictionary<string, List<ComponentFact>>> ComponentStreamsAsync(
        this IHistorySource history,
        IEnumerable<string> ids
    )
    {
        var streams = ids.Distinct().ToDictionary(id => id, _ => new List<ComponentFact>());
        foreach (var page in streams.Keys.Chunk(ComponentsInPage))
        {
            foreach (var stored in await history.FactsAsync(page.Select(StreamId.Component)))
            {
                streams[stored.Key].Add((ComponentFact)stored.Fact);
            }
        }

        return streams;
    }

    /// <summary>Those of these components that are registered.</summary>
    public static async Task<Dictionary<string, ComponentHistory>> ComponentsAsync(
        this IHistorySource history,
        IEnumerable<string> ids
    )
    {
        var components = new List<ComponentHistory>();
        foreach (var page in ids.Distinct().Chunk(ComponentsInPage))
        {
            var streams = await history.ComponentStreamsAsync(page);
            components.AddRange(streams.Values.Select(ComponentHistory.From).OfType<ComponentHistory>());
        }

        return components.ToDictionary(component => component.Details.Id);
    }
}
