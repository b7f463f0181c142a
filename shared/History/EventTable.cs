using RbiPlatform.Assessment;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;

namespace RbiPlatform.History;

/// <summary>A fact as it is stored, not yet read into its type.</summary>
internal sealed record RawFact(string StreamName, long Position, string Type, byte[] Json)
{
    public StreamId Stream { get; } = StreamId.Parse(StreamName);

    public Fact Read() => FactStore.Read(Type, Json);
}

/// <param name="Trace">Of the request that recorded the reading.</param>
internal sealed record TracedReading(Reading Reading, long Position, string? Trace);

/// <summary>
/// The fast reader: apart from the archives and bulk appends, the only code that names Marten's event table. Plain SQL
/// reads it about ten times faster than Marten's LINQ, and many streams at once.
/// </summary>
/// <remarks>
/// The lateral joins make one index lookup for each stream. Left to choose, the planner scans the whole history whenever
/// its statistics are older than a large import. "+ 0" keeps it off the index of positions, for the same reason.
/// </remarks>
internal static class EventTable
{
    private const string Table = "ingestion.mt_events";
    private const string Columns = "stream_id as stream_name, seq_id as position, type, data as json";

    /// <summary>0 for an empty history.</summary>
    public static Task<long> LastPositionAsync(Sql sql, CancellationToken cancellation) =>
        sql.ValueAsync<long>($"select max(seq_id) from {Table}", [], cancellation);

    /// <summary>Of a stream's last fact up to a position. 0 if it had none by then.</summary>
    public static Task<long> LastPositionAsync(Sql sql, StreamId stream, long upTo, CancellationToken cancellation) =>
        sql.ValueAsync<long>(
            $"select max(seq_id + 0) from {Table} where stream_id = $1 and seq_id + 0 <= $2",
            [stream.Name, upTo],
            cancellation
        );

    /// <summary>
    /// Renews the planner's statistics. With those from before a large import, the relay sorts all its facts for each
    /// page. Rough figures prevent that, so the sample is a tenth of the usual. Call it in a transaction.
    /// </summary>
    public static async Task AnalyzeAsync(Sql sql, CancellationToken cancellation)
    {
        await sql.ExecuteAsync("set local default_statistics_target = 10", [], cancellation);
        await sql.ExecuteAsync(
            $"analyze {Table} (seq_id, stream_id, is_archived), ingestion.mt_streams (id), ingestion.memberships",
            [],
            cancellation
        );
    }

    /// <summary>The next facts of all streams.</summary>
    public static Task<List<RawFact>> PageAsync(Sql sql, long after, int count, CancellationToken cancellation) =>
        sql.ListAsync<RawFact>(
            $"select {Columns} from {Table} where seq_id > $1 order by seq_id limit $2",
            [after, count],
            cancellation
        );

    /// <summary>The readings that were recorded after one position and up to another. No other fact is read.</summary>
    public static async Task<List<TracedReading>> ReadingsAsync(
        Sql sql,
        long after,
        long upTo,
        CancellationToken cancellation
    )
    {
        var type = FactStore.NameOf(typeof(WallMeasured));
        var rows = await sql.ListAsync<TracedRow>(
            $"""
            select seq_id, data, correlation_id from {Table}
            where seq_id > $1 and seq_id <= $2 and type = $3 order by seq_id
            """,
            [after, upTo, type],
            cancellation
        );
        return rows.ConvertAll(row => new TracedReading(
            ((WallMeasured)FactStore.Read(type, row.Data)).Reading,
            row.SeqId,
            row.CorrelationId
        ));
    }

    /// <summary>Of the request that recorded the fact at a position.</summary>
    public static Task<string?> TraceAsync(Sql sql, long position, CancellationToken cancellation) =>
        sql.ValueAsync<string>($"select correlation_id from {Table} where seq_id = $1", [position], cancellation);

    /// <summary>The facts of some kinds of stream, after one position and up to another.</summary>
    public static Task<List<RawFact>> RangeAsync(
        Sql sql,
        IEnumerable<StreamKind> kinds,
        long after,
        long upTo,
        CancellationToken cancellation
    ) =>
        sql.ListAsync<RawFact>(
            $"""
            select {Columns} from {Table}
            where seq_id > $1 and seq_id <= $2 and split_part(stream_id, '/', 1) = any($3) order by seq_id
            """,
            [after, upTo, kinds.Select(kind => kind.Name).ToArray()],
            cancellation
        );

    public static Task<List<RawFact>> StreamsAsync(
        Sql sql,
        IEnumerable<StreamId> streams,
        long upTo,
        CancellationToken cancellation
    ) =>
        OfStreamsAsync(sql, "select unnest($2)", [upTo, streams.Select(stream => stream.Name).ToArray()], cancellation);

    /// <summary>A stream's facts but for its first ones.</summary>
    public static Task<List<RawFact>> StreamAfterAsync(
        Sql sql,
        StreamId stream,
        long skipped,
        CancellationToken cancellation
    ) =>
        sql.ListAsync<RawFact>(
            $"select {Columns} from {Table} where stream_id = $1 and version > $2 order by version",
            [stream.Name, skipped],
            cancellation
        );

    /// <summary>The facts about some entries of the quarantine.</summary>
    public static Task<List<RawFact>> OfQuarantineAsync(
        Sql sql,
        IEnumerable<string> entries,
        CancellationToken cancellation
    ) =>
        sql.ListAsync<RawFact>(
            $"select {Columns} from {Table} where stream_id = $1 and data ->> 'entry' = any($2) order by seq_id + 0",
            [StreamId.Quarantine.Name, entries.ToArray()],
            cancellation
        );

    /// <summary>The discards by engineers that nothing has followed, the latest first.</summary>
    public static Task<List<RawFact>> DiscardsAsync(Sql sql, int skip, int take, CancellationToken cancellation) =>
        sql.ListAsync<RawFact>(
            $"""
            select {Columns} from (
                select distinct on (data ->> 'entry') * from {Table}
                where stream_id = $1 and type <> 'reading_quarantined' order by data ->> 'entry', seq_id desc) latest
            where type = 'quarantine_discarded' and data ->> 'reason' <> $2 order by seq_id desc offset $3 limit $4
            """,
            [StreamId.Quarantine.Name, QuarantineDiscarded.Outdated, skip, take],
            cancellation
        );

    /// <summary>The facts of every component that has ever belonged to the circuit.</summary>
    public static Task<List<RawFact>> CircuitAsync(Sql sql, string circuit, long upTo, CancellationToken cancellation)
    {
        var streams = $"""
            select ('{StreamKind.Component}/' || component) collate "default" from ingestion.memberships where circuit = $2
            """;
        return OfStreamsAsync(sql, streams, [upTo, circuit], cancellation);
    }

    /// <summary>The same for several circuits, but only of the components that have a fact after the circuit's position.</summary>
    public static Task<List<RawFact>> CircuitsSinceAsync(
        Sql sql,
        Dictionary<string, long> after,
        long upTo,
        CancellationToken cancellation
    )
    {
        var streams = $"""
            select distinct ('{StreamKind.Component}/' || component) collate "default"
            from unnest($2, $3) asked (id, since), lateral (
                select component from ingestion.memberships
                where circuit = asked.id and position > since offset 0) touched
            """;
        return OfStreamsAsync(sql, streams, [upTo, after.Keys.ToArray(), after.Values.ToArray()], cancellation);
    }

    /// <summary>The components to which an import brought a fact.</summary>
    /// <param name="after">The end of history before that import.</param>
    public static Task<List<string>> ImportedComponentsAsync(
        Sql sql,
        string import,
        long after,
        CancellationToken cancellation
    ) =>
        sql.ListAsync<string>(
            $"select distinct substr(stream_id, strpos(stream_id, '/') + 1) from {Table} where seq_id > $1 and data ->> 'import' = $2",
            [after, import],
            cancellation
        );

    /// <summary>The images that the facts after a position name. An image that is left out here gets deleted.</summary>
    public static Task<List<string>> NamedImagesAsync(Sql sql, long after, CancellationToken cancellation) =>
        sql.ListAsync<string>(
            $"""
            select distinct image from {Table}, coalesce(data ->> 'photo', data ->> 'image') image
            where seq_id > $1 and type in ($2, $3) and image is not null
            union select named #>> array[]::text[] from {Table}, jsonb_path_query(data, '$.**.attachments[*].id') named
            where seq_id > $1 and type in ($4, $5)
            """,
            [
                after,
                FactStore.NameOf(typeof(FieldNoteRecorded)),
                FactStore.NameOf(typeof(DrawingAdded)),
                FactStore.NameOf(typeof(InspectionsRecorded)),
                FactStore.NameOf(typeof(InspectionCorrected)),
            ],
            cancellation
        );

    /// <summary>A component and day of these readings for which another reading is stored, and not withdrawn.</summary>
    public static async Task<(string Component, string Day)?> FindReadDayAsync(
        Sql sql,
        Reading[] readings,
        CancellationToken cancellation
    )
    {
        var found = await sql.ValueAsync<ReadDay>(
            $$"""
            select new.component, new.day from unnest($1, $2) new (component, day), lateral (
                select from {{Table}} fact
                where fact.stream_id = '{{StreamKind.Component}}/' || new.component
                    and fact.type = $3 and fact.data #>> '{reading,date}' = new.day
                    and exists (select from ingestion.readings where id = fact.data #>> '{reading,id}')
                limit 1) stored
            limit 1
            """,
            [
                Array.ConvertAll(readings, reading => reading.Component),
                Array.ConvertAll(readings, reading => reading.Date.Iso()),
                FactStore.NameOf(typeof(WallMeasured)),
            ],
            cancellation
        );
        return found is null ? null : (found.Component, found.Day);
    }

    /// <param name="values">The first is the last position to read.</param>
    private static Task<List<RawFact>> OfStreamsAsync(
        Sql sql,
        string streams,
        object[] values,
        CancellationToken cancellation
    ) =>
        sql.ListAsync<RawFact>(
            $"""
            select fact.* from ({streams}) stream (id),
                lateral (select {Columns} from {Table} where stream_id = stream.id and seq_id + 0 <= $1 offset 0) fact
            order by fact.position
            """,
            values,
            cancellation
        );

    private sealed record TracedRow(long SeqId, byte[] Data, string? CorrelationId);

    private sealed record ReadDay(string Component, string Day);
}
