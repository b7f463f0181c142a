using Npgsql;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.History;

/// <summary>A fact, with its stream's key and its place in history.</summary>
internal readonly record struct StoredFact<T>(string Key, long Position, T Fact);

/// <summary>Something that is computed as a whole, with the position of the last write that bore on it.</summary>
internal sealed record RecomputeKey(StreamKind Kind, string Key, long Position);

/// <summary>
/// Reads history as it stood at a position. Writers take turns, so facts become visible in the order of their positions,
/// and any position that can be seen is a consistent cut.
/// </summary>
/// <remarks>Plain SQL reads Marten's event table about ten times faster than its LINQ, and many streams at once.</remarks>
internal sealed class HistoryReader(NpgsqlDataSource database)
{
    /// <summary>Stands for the end of history.</summary>
    public const long Now = long.MaxValue;

    private readonly Sql sql = Sql.On(database);
    private Tuple<long, PlantSettings>? lastSettings;

    public Task<long> PositionAsync(CancellationToken cancellation) =>
        sql.ValueAsync<long>("select max(seq_id) from ingestion.mt_events", [], cancellation);

    /// <summary>0 if nothing bears on it.</summary>
    public Task<long> PositionAsync(StreamKind kind, string key, CancellationToken cancellation) =>
        sql.ValueAsync<long>(
            "select position from ingestion.subjects where kind = $1 and key = $2",
            [kind.Name, key],
            cancellation
        );

    /// <summary>Those last touched after one position and up to another.</summary>
    public Task<List<RecomputeKey>> RecomputeKeysAsync(long after, long upTo, CancellationToken cancellation) =>
        sql.ListAsync(
            "select kind, key, position from ingestion.subjects where position > $1 and position <= $2 order by kind, key",
            [after, upTo],
            row => new RecomputeKey(new StreamKind(row.GetString(0)), row.GetString(1), row.GetInt64(2)),
            cancellation
        );

    public Task<List<string>> KeysAsync(StreamKind kind, CancellationToken cancellation) =>
        sql.ListAsync(
            "select key from ingestion.subjects where kind = $1 order by key",
            [kind.Name],
            row => row.GetString(0),
            cancellation
        );

    public async Task<List<T>> StreamAsync<T>(StreamId stream, long position, CancellationToken cancellation)
        where T : Fact =>
        (await StreamsAsync<T>(stream.Kind, [stream.Key], position, cancellation)).ConvertAll(stored => stored.Fact);

    public Task<List<StoredFact<T>>> StreamsAsync<T>(
        StreamKind kind,
        IEnumerable<string> keys,
        long position,
        CancellationToken cancellation
    )
        where T : Fact =>
        FactsAsync<T>(
            "select unnest($2)",
            position,
            keys.Select(key => new StreamId(kind, key).Name).ToArray(),
            cancellation
        );

    /// <summary>The next facts of all streams. Here a key is a whole stream's name.</summary>
    public Task<List<StoredFact<Fact>>> PageAsync(long after, int count, CancellationToken cancellation) =>
        sql.ListAsync(
            "select stream_id, seq_id, type, data from ingestion.mt_events where seq_id > $1 order by seq_id limit $2",
            [after, count],
            row => new StoredFact<Fact>(
                row.GetString(0),
                row.GetInt64(1),
                FactStore.Read(row.GetString(2), row.GetFieldValue<byte[]>(3))
            ),
            cancellation
        );

    /// <summary>The facts of every component that has ever belonged to the circuit.</summary>
    public Task<List<StoredFact<ComponentFact>>> CircuitFactsAsync(
        string circuit,
        long position,
        CancellationToken cancellation
    ) =>
        FactsAsync<ComponentFact>(
            $"select ('{StreamKind.Component}/' || component) collate \"default\" from ingestion.memberships where circuit = $2",
            position,
            circuit,
            cancellation
        );

    public async Task<CircuitHistory> CircuitAsync(string circuit, long position, CancellationToken cancellation) =>
        new PlantHistory(
            await SettingsAsync(position, cancellation),
            Fold(await CircuitFactsAsync(circuit, position, cancellation))
        ).Circuit(circuit);

    /// <param name="circuits">Null for all.</param>
    public async Task<PlantHistory> PlantAsync(
        IEnumerable<string>? circuits,
        long position,
        CancellationToken cancellation
    )
    {
        var components = new List<ComponentHistory>();
        foreach (var circuit in circuits?.Distinct() ?? await KeysAsync(StreamKind.Circuit, cancellation))
        {
            components.AddRange((await CircuitAsync(circuit, position, cancellation)).Components);
        }

        return new PlantHistory(await SettingsAsync(position, cancellation), components);
    }

    public async Task<ComponentHistory?> ComponentAsync(string id, long position, CancellationToken cancellation) =>
        ComponentHistory.From(await StreamAsync<ComponentFact>(StreamId.Component(id), position, cancellation));

    public async Task<PlantSettings> SettingsAsync(long position, CancellationToken cancellation)
    {
        var changed = await sql.ValueAsync<long>(
            "select max(seq_id + 0) from ingestion.mt_events where stream_id = $1 and seq_id + 0 <= $2",
            [StreamId.Settings.Name, position],
            cancellation
        );
        if (changed == 0)
        {
            return PlantSettings.Default;
        }

        if (lastSettings is { } cached && cached.Item1 == changed)
        {
            return cached.Item2;
        }

        var json = await sql.ValueAsync<string>(
            "select data ->> 'json' from ingestion.mt_events where seq_id = $1",
            [changed],
            cancellation
        );
        var settings = PlantSettings.Parse(json!);
        lastSettings = new Tuple<long, PlantSettings>(changed, settings);
        return settings;
    }

    public static List<ComponentHistory> Fold(IEnumerable<StoredFact<ComponentFact>> facts) =>
        [
            .. facts
                .GroupBy(stored => stored.Key, stored => stored.Fact, StringComparer.Ordinal)
                .Select(ComponentHistory.From)
                .OfType<ComponentHistory>(),
        ];

    // The lateral join makes one index lookup for each stream. Left to choose, the planner scans the whole history whenever
    // its statistics are older than a large import. "+ 0" keeps it off the index of positions, for the same reason.
    private Task<List<StoredFact<T>>> FactsAsync<T>(
        string streams,
        long position,
        object value,
        CancellationToken cancellation
    )
        where T : Fact =>
        sql.ListAsync(
            $"""
            select fact.* from ({streams}) stream (id),
                lateral (select stream_id, seq_id, type, data from ingestion.mt_events where stream_id = stream.id and seq_id + 0 <= $1 offset 0) fact
            order by fact.seq_id
            """,
            [position, value],
            row => new StoredFact<T>(
                StreamId.Parse(row.GetString(0)).Key,
                row.GetInt64(1),
                (T)FactStore.Read(row.GetString(2), row.GetFieldValue<byte[]>(3))
            ),
            cancellation
        );
}
