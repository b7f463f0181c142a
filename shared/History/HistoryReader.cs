using Npgsql;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History.Equipment;

namespace RbiPlatform.History;

/// <summary>Something that is computed as a whole, with the position of the last write that bore on it.</summary>
internal sealed record RecomputeKey(StreamKind Kind, string Key, long Position);

/// <summary>
/// Reads history as it stood at a position. Writers take turns, so facts become visible in the order of their positions,
/// and any position that can be seen is a consistent cut.
/// </summary>
/// <param name="model">Gives the defaults of the settings, and is shown no fact that is newer than it.</param>
internal sealed class HistoryReader(NpgsqlDataSource database, ModelVersion model)
{
    /// <summary>Stands for the end of history.</summary>
    public const long Now = long.MaxValue;

    private readonly Sql sql = Sql.On(database);
    private StoredSettings? lastSettings;
    private PlantEquipment? lastEquipment;

    public ModelVersion Model => model;

    private EquipmentReader Equipment { get; init; } = new(Sql.On(database));

    /// <summary>A reader of the same history, for another model version.</summary>
    public HistoryReader For(ModelVersion other) =>
        other == model ? this : new HistoryReader(database, other) { Equipment = Equipment };

    public Task<long> PositionAsync(CancellationToken cancellation) => EventTable.LastPositionAsync(sql, cancellation);

    /// <summary>0 if nothing bears on it.</summary>
    public async Task<long> PositionAsync(StreamKind kind, string key, CancellationToken cancellation) =>
        (await PositionsAsync(kind, [key], cancellation)).GetValueOrDefault(key);

    /// <summary>As they stand at one moment. A key on which nothing bears is left out.</summary>
    public async Task<Dictionary<string, long>> PositionsAsync(
        StreamKind kind,
        IEnumerable<string> keys,
        CancellationToken cancellation
    )
    {
        var subjects = await sql.ListAsync<Subject>(
            "select kind, key, position from ingestion.subjects where kind = $1 and key = any($2)",
            [kind.Name, keys.ToArray()],
            cancellation
        );
        return subjects.ToDictionary(subject => subject.Key, subject => subject.Position);
    }

    /// <summary>Those last touched after one position and up to another.</summary>
    public async Task<List<RecomputeKey>> RecomputeKeysAsync(long after, long upTo, CancellationToken cancellation)
    {
        var subjects = await sql.ListAsync<Subject>(
            "select kind, key, position from ingestion.subjects where position > $1 and position <= $2 order by kind, key",
            [after, upTo],
            cancellation
        );
        return subjects.ConvertAll(subject => new RecomputeKey(
            new StreamKind(subject.Kind),
            subject.Key,
            subject.Position
        ));
    }

    /// <summary>Every circuit that has ever had a component.</summary>
    public async Task<List<RecomputeKey>> CircuitKeysAsync(CancellationToken cancellation)
    {
        var keys = await RecomputeKeysAsync(0, Now, cancellation);
        return keys.FindAll(key => key.Kind == StreamKind.Circuit);
    }

    public Task<List<string>> KeysAsync(StreamKind kind, CancellationToken cancellation) =>
        sql.ListAsync<string>(
            "select key from ingestion.subjects where kind = $1 order by key",
            [kind.Name],
            cancellation
        );

    public async Task<List<T>> StreamAsync<T>(StreamId stream, long position, CancellationToken cancellation)
        where T : Fact
    {
        var facts = await EventTable.StreamsAsync(sql, [stream], position, cancellation);
        return Read<T>(facts).ConvertAll(stored => stored.Fact);
    }

    public async Task<List<StoredFact<T>>> StreamsAsync<T>(
        StreamKind kind,
        IEnumerable<string> keys,
        long position,
        CancellationToken cancellation
    )
        where T : Fact
    {
        var facts = await EventTable.StreamsAsync(
            sql,
            keys.Select(key => new StreamId(kind, key)),
            position,
            cancellation
        );
        return Read<T>(facts);
    }

    /// <summary>The facts of every component that has ever belonged to the circuit.</summary>
    public async Task<List<StoredFact<ComponentFact>>> CircuitFactsAsync(
        string circuit,
        long position,
        CancellationToken cancellation
    )
    {
        var facts = await EventTable.CircuitAsync(sql, circuit, position, cancellation);
        return Read<ComponentFact>(facts);
    }

    public async Task<CircuitHistory> CircuitAsync(string circuit, long position, CancellationToken cancellation)
    {
        var plant = await EquipmentAsync(position, cancellation);
        var facts = await CircuitFactsAsync(circuit, position, cancellation);
        return new PlantHistory(plant, Fold(facts)).Circuit(circuit);
    }

    /// <summary>
    /// Circuits' histories at a later position, by id. Components without a new fact stay the very same objects.
    /// </summary>
    /// <param name="circuits">Each with the position at which it was read.</param>
    public async Task<Dictionary<string, CircuitHistory>> CatchUpAsync(
        IReadOnlyList<(CircuitHistory History, long Position)> circuits,
        long position,
        CancellationToken cancellation
    )
    {
        if (circuits.Count == 0)
        {
            return [];
        }

        var plant = await EquipmentAsync(position, cancellation);
        var since = circuits.ToDictionary(circuit => circuit.History.Id, circuit => circuit.Position);
        var facts = Read<ComponentFact>(await EventTable.CircuitsSinceAsync(sql, since, position, cancellation));
        var touched = facts.Select(stored => stored.Key).ToHashSet();
        var refolded = Fold(facts);
        return circuits.ToDictionary(
            circuit => circuit.History.Id,
            circuit => Replacing(circuit.History, touched, refolded, plant)
        );
    }

    /// <summary>A circuit's history at a position, and at an earlier one, with a memo that they share.</summary>
    /// <returns>No earlier history if it has little in common with the later one.</returns>
    public async Task<(CircuitHistory? Then, CircuitHistory Now)> CircuitThenAndNowAsync(
        string circuit,
        long then,
        long position,
        CancellationToken cancellation
    )
    {
        var (settingsChanged, settings) = await LastSettingsAsync(position, cancellation);
        var plant = await EquipmentAsync(settings, position, cancellation);
        var facts = await CircuitFactsAsync(circuit, position, cancellation);
        var touched = facts.Where(stored => stored.Position > then).Select(stored => stored.Key).ToHashSet();
        var ofTouched = facts.FindAll(stored => touched.Contains(stored.Key));
        if (ofTouched.Count > facts.Count / 2 || settingsChanged > then)
        {
            return (null, new PlantHistory(plant, Fold(facts)).Circuit(circuit).WithMemo());
        }

        var earlier = Fold(facts.Where(stored => stored.Position <= then));
        var before = new PlantHistory(await EquipmentAsync(settings, then, cancellation), earlier)
            .Circuit(circuit)
            .WithMemo();
        return (before, Replacing(before, touched, Fold(ofTouched), plant));
    }

    /// <param name="circuits">Null for all.</param>
    public async Task<PlantHistory> PlantAsync(
        IEnumerable<string>? circuits,
        long position,
        CancellationToken cancellation
    )
    {
        var components = new List<ComponentHistory>();
        foreach (var id in circuits?.Distinct() ?? await KeysAsync(StreamKind.Circuit, cancellation))
        {
            var circuit = await CircuitAsync(id, position, cancellation);
            components.AddRange(circuit.Components);
        }

        return new PlantHistory(await EquipmentAsync(position, cancellation), components);
    }

    public async Task<ComponentHistory?> ComponentAsync(string id, long position, CancellationToken cancellation) =>
        ComponentHistory.From(await StreamAsync<ComponentFact>(StreamId.Component(id), position, cancellation));

    public async Task<PlantSettings> SettingsAsync(long position, CancellationToken cancellation) =>
        (await LastSettingsAsync(position, cancellation)).Settings;

    /// <summary>The equipment list, with the settings.</summary>
    public async Task<PlantEquipment> EquipmentAsync(long position, CancellationToken cancellation) =>
        await EquipmentAsync(await SettingsAsync(position, cancellation), position, cancellation);

    /// <summary>For completing walls: without a list, it spares reading the settings.</summary>
    public async Task<PlantEquipment> EquipmentIfAnyAsync(CancellationToken cancellation) =>
        (await Equipment.FactsAsync(Now, cancellation)).IsEmpty
            ? PlantEquipment.None
            : await EquipmentAsync(Now, cancellation);

    /// <summary>The list as it stood after the last of its facts that passes a test.</summary>
    public async Task<EquipmentList> EquipmentUpToAsync(Func<Fact, bool> passes, CancellationToken cancellation)
    {
        var last = (await Equipment.FactsAsync(Now, cancellation)).FindLast(entry => passes(entry.Fact));
        return await Equipment.ListAsync(model, last?.Position ?? 0, cancellation);
    }

    public static List<ComponentHistory> Fold(IEnumerable<StoredFact<ComponentFact>> facts)
    {
        var streams = facts.GroupBy(stored => stored.Key, stored => stored.Fact, StringComparer.Ordinal);
        return [.. streams.Select(ComponentHistory.From).OfType<ComponentHistory>()];
    }

    /// <summary>The same object while neither has changed, since it keeps the consequences that it has computed.</summary>
    private async Task<PlantEquipment> EquipmentAsync(
        PlantSettings settings,
        long position,
        CancellationToken cancellation
    )
    {
        var list = await Equipment.ListAsync(model, position, cancellation);
        return lastEquipment is { } last && last.List == list && last.Settings == settings
            ? last
            : lastEquipment = new PlantEquipment(list, settings);
    }

    private async Task<StoredSettings> LastSettingsAsync(long position, CancellationToken cancellation)
    {
        var changed = await EventTable.LastPositionAsync(sql, StreamId.Settings, position, cancellation);
        if (lastSettings is { } cached && cached.Position == changed)
        {
            return cached;
        }

        var changes = await StreamAsync<SettingsChanged>(StreamId.Settings, changed, cancellation);
        var settings = model.ParseSettings(changes.LastOrDefault()?.Json ?? "{}");
        var stored = new StoredSettings(changed, settings);
        lastSettings = stored;
        return stored;
    }

    /// <param name="refolded">Those of the touched components that are still registered, in whichever circuit.</param>
    private static CircuitHistory Replacing(
        CircuitHistory circuit,
        HashSet<string> touched,
        List<ComponentHistory> refolded,
        PlantEquipment plant
    )
    {
        List<ComponentHistory> components =
        [
            .. circuit.Components.Where(component => !touched.Contains(component.Details.Id)),
            .. refolded,
        ];
        return new PlantHistory(plant, components).Circuit(circuit.Id) with { Memo = circuit.Memo };
    }

    private List<StoredFact<T>> Read<T>(List<RawFact> facts)
        where T : Fact =>
        facts.Select(raw => new StoredFact<Fact>(raw.Stream.Key, raw.Position, raw.Read())).KnownTo<T>(model);

    private sealed record Subject(string Kind, string Key, long Position);

    private sealed record StoredSettings(long Position, PlantSettings Settings);
}
