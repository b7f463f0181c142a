using System.Text;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Equipment;

namespace RbiPlatform.Ingestion.Recording;

/// <summary>Tables that are written with the facts, in their transaction, to answer what streams alone answer slowly.</summary>
internal static class HistoryIndex
{
    private const int RowsInStatement = 20_000;

    /// <summary>The register as it stands.</summary>
    /// <param name="ids">Null for all.</param>
    public static async Task<Dictionary<string, ComponentDetails>> ComponentsAsync(
        Sql sql,
        IEnumerable<string>? ids,
        CancellationToken cancellation
    ) =>
        (
            await sql.ListJsonAsync<ComponentDetails>(
                $"select details from ingestion.components {(ids is null ? "" : "where id = any($1)")}",
                ids is null ? [] : [ids.Distinct().ToArray()],
                cancellation
            )
        ).ToDictionary(details => details.Id, StringComparer.Ordinal);

    /// <summary>The readings that have these ids, as they were first sent: a correction does not make a resend a conflict.</summary>
    public static async Task<Dictionary<string, Reading>> ReadingsAsync(
        Sql sql,
        IEnumerable<string> ids,
        CancellationToken cancellation
    )
    {
        var found = new Dictionary<string, Reading>(StringComparer.Ordinal);
        foreach (var page in ids.Chunk(RowsInStatement))
        {
            foreach (
                var reading in await sql.ListJsonAsync<Reading>(
                    "select reading from ingestion.readings where id = any($1)",
                    [page],
                    cancellation
                )
            )
            {
                found[reading.Id] = reading;
            }
        }

        return found;
    }

    public static async Task UpdateAsync(
        LockedTransaction transaction,
        IEnumerable<KeyValuePair<string, List<Fact>>> streams,
        long position,
        CancellationToken cancellation
    )
    {
        var byKind = streams.ToLookup(
            stream => StreamId.Parse(stream.Key).Kind,
            stream => (StreamId.Parse(stream.Key).Key, Facts: stream.Value)
        );
        foreach (var page in byKind[StreamKind.Component].Chunk(RowsInStatement))
        {
            await UpdateComponentsAsync(transaction.Sql, page, position, cancellation);
        }

        await UpdateReadingsAsync(
            transaction,
            byKind[StreamKind.Component].SelectMany(stream => stream.Facts),
            cancellation
        );
        foreach (var kind in byKind.Where(kind => kind.Key != StreamKind.Component && kind.Key != StreamKind.Repeats))
        {
            await TouchAsync(transaction.Sql, kind.Key, kind.Select(stream => stream.Key), position, cancellation);
        }

        foreach (var quarantine in byKind[StreamKind.Quarantine])
        {
            await QuarantineIndex.UpdateAsync(transaction.Sql, quarantine.Facts, cancellation);
        }

        if (byKind.Contains(StreamKind.Settings))
        {
            await transaction.Sql.ExecuteAsync(
                "update ingestion.subjects set position = $2 where kind = $1",
                [StreamKind.Circuit.Name, position],
                cancellation
            );
        }
    }

    public static async Task RebuildAsync(LockedTransaction transaction, CancellationToken cancellation)
    {
        await transaction.Sql.ExecuteAsync(
            "truncate ingestion.components, ingestion.readings, ingestion.memberships, ingestion.subjects, ingestion.quarantine",
            [],
            cancellation
        );
        var page = await EventTable.PageAsync(transaction.Sql, 0, RowsInStatement, cancellation);
        while (page.Count > 0)
        {
            var streams = page.GroupBy(stored => stored.Stream.Name, stored => stored.Read())
                .Select(stream => KeyValuePair.Create(stream.Key, stream.ToList()));
            await UpdateAsync(transaction, streams, page[^1].Position, cancellation);
            page = await EventTable.PageAsync(transaction.Sql, page[^1].Position, RowsInStatement, cancellation);
        }

        // The last fact about equipment or the process may bear on any circuit.
        await transaction.Sql.ExecuteAsync(
            """
            update ingestion.subjects circuit set position = list.position from ingestion.subjects list
            where circuit.kind = $1 and list.kind = $2 and circuit.position < list.position
            """,
            [StreamKind.Circuit.Name, StreamKind.Equipment.Name],
            cancellation
        );
    }

    /// <summary>A component that moves bears on the circuit that it leaves and on the one that it joins.</summary>
    private static async Task UpdateComponentsAsync(
        Sql sql,
        (string Key, List<Fact> Facts)[] streams,
        long position,
        CancellationToken cancellation
    )
    {
        var circuits = await sql.ListAsync<string>(
            """
            with touched as (update ingestion.memberships set position = $2 where component = any($1))
            select distinct circuit from ingestion.components where id = any($1)
            """,
            [Array.ConvertAll(streams, s => s.Key), position],
            cancellation
        );
        var last = streams
            .Select(s =>
                (s.Key, Fact: s.Facts.FindLast(fact => fact is ComponentWithdrawn || Revisions.RowOf(fact) is not null))
            )
            .ToList();
        if (last.Where(s => s.Fact is ComponentWithdrawn).Select(s => s.Key).ToArray() is [_, ..] withdrawn)
        {
            await sql.ExecuteAsync("delete from ingestion.components where id = any($1)", [withdrawn], cancellation);
        }

        if (last.Select(s => Revisions.RowOf(s.Fact)).OfType<ComponentDetails>().ToArray() is [_, ..] rows)
        {
            await sql.ExecuteAsync(
                """
                insert into ingestion.components select * from unnest($1, $2, $3, $4)
                on conflict (id) do update set circuit = excluded.circuit, details = excluded.details, equipment = excluded.equipment
                """,
                [
                    Array.ConvertAll(rows, row => row.Id),
                    Array.ConvertAll(rows, row => row.Circuit),
                    Array.ConvertAll(rows, Text),
                    Array.ConvertAll(rows, EquipmentCircuits.NameIn),
                ],
                cancellation
            );
        }

        if (
            streams.SelectMany(s => s.Facts).Select(Revisions.RowOf).OfType<ComponentDetails>().ToArray()
            is [_, ..] joined
        )
        {
            await sql.ExecuteAsync(
                "insert into ingestion.memberships select *, $3 from unnest($1, $2) on conflict do nothing",
                [Array.ConvertAll(joined, row => row.Circuit), Array.ConvertAll(joined, row => row.Id), position],
                cancellation
            );
            circuits.AddRange(joined.Select(row => row.Circuit));
        }

        await TouchAsync(sql, StreamKind.Circuit, circuits, position, cancellation);
    }

    private static async Task UpdateReadingsAsync(
        LockedTransaction transaction,
        IEnumerable<Fact> facts,
        CancellationToken cancellation
    )
    {
        var added = new Dictionary<string, Reading>(StringComparer.Ordinal);
        var removed = new List<string>();
        foreach (var fact in facts)
        {
            if (fact is WallMeasured measured)
            {
                added.Add(measured.Reading.Id, measured.Reading);
            }
            else if (fact is ReadingWithdrawn withdrawn && !added.Remove(withdrawn.ReadingId))
            {
                removed.Add(withdrawn.ReadingId);
            }
        }

        foreach (var page in removed.Chunk(RowsInStatement))
        {
            await transaction.Sql.ExecuteAsync(
                "delete from ingestion.readings where id = any($1)",
                [page],
                cancellation
            );
        }

        if (added.Count > 0)
        {
            // COPY takes UTF-8 bytes as text.
            var rows = added.Values.Select(reading => new object[] { reading.Id, StoredJson.Write(reading) });
            await transaction.CopyAsync("ingestion.readings", rows, cancellation);
        }
    }

    public static Task<int> TouchAsync(
        Sql sql,
        StreamKind kind,
        IEnumerable<string> keys,
        long position,
        CancellationToken cancellation
    ) =>
        sql.ExecuteAsync(
            "insert into ingestion.subjects select $1, unnest($2), $3 on conflict (kind, key) do update set position = $3",
            [kind.Name, keys.Distinct().ToArray(), position],
            cancellation
        );

    private static string Text(ComponentDetails details) => Encoding.UTF8.GetString(StoredJson.Write(details));
}
