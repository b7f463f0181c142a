using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using RbiPlatform.Contracts;
using RbiPlatform.History.Rounds;

namespace RbiPlatform.History.Archives;

/// <summary>
/// Loads an archive into empty event stores. It writes Marten's tables directly, because each fact must keep its position:
/// that is what a plan's basis names.
/// </summary>
internal static class ArchiveLoader
{
    private const int LinesInStatement = 10_000;

    /// <exception cref="RefusedException">The stores are not empty, or the file is damaged. The caller must not commit then.</exception>
    public static async Task<ArchiveSummary> LoadAsync(
        Sql sql,
        string name,
        Stream input,
        CancellationToken cancellation
    )
    {
        if (
            await sql.ValueAsync<bool>(
                $"select {string.Join(" or ", ArchiveLine.Stores.Select(store => $"exists (select from {store}.mt_events)"))}",
                [],
                cancellation
            )
        )
        {
            throw new RefusedException(
                "This store has a history already, and a restore never overwrites one. Give a new --data folder or an empty database."
            );
        }

        await sql.ExecuteAsync("create temporary table archive (line jsonb not null) on commit drop", [], cancellation);
        await StageAsync(sql, Checked(name, input), cancellation);

        var facts = 0L;
        foreach (var store in ArchiveLine.Stores)
        {
            await sql.ExecuteAsync(
                $"insert into {store}.mt_streams (id, version) select line ->> 'stream', count(*) from archive where line ->> 'store' = $1 group by 1",
                [store],
                cancellation
            );
            facts += await sql.ExecuteAsync(
                $"""
                insert into {store}.mt_events (seq_id, id, stream_id, version, type, timestamp, data)
                select (line -> 'position')::bigint, gen_random_uuid(), line ->> 'stream', row_number() over (partition by line ->> 'stream' order by (line -> 'position')::bigint),
                       line ->> 'type', (line ->> 'appended')::timestamptz, line -> 'data'
                from archive where line ->> 'store' = $1
                """,
                [store],
                cancellation
            );
            await sql.ExecuteAsync(
                $"select setval('{store}.mt_events_sequence', max(seq_id)) from {store}.mt_events",
                [],
                cancellation
            );
        }

        // The platform that this history came from has published it. The next start announces every circuit anyway.
        await sql.ExecuteAsync(
            """
            insert into ingestion.mt_event_progression (name, last_seq_id)
            select unnest($1), coalesce(max(seq_id), 0) from ingestion.mt_events
            on conflict do nothing
            """,
            [new[] { "HighWaterMark", $"{FactStore.RelayName}:All" }],
            cancellation
        );

        await sql.ExecuteAsync(
            """
            insert into ingestion.inbox (sender, ids, batch)
            select i.sender, i.ids, i.batch from archive, jsonb_populate_record(null::ingestion.inbox, line -> 'inbox') i
            where line ? 'inbox' order by i.arrival
            """,
            [],
            cancellation
        );
        await sql.ExecuteAsync(
            """
            insert into operations.answers
            select a.* from archive, jsonb_populate_record(null::operations.answers, line -> 'answer') a
            where line ? 'answer' on conflict do nothing
            """,
            [],
            cancellation
        );

        // RBI_ADMIN_KEY may have put the same secret here under a new id. Its answers are kept under the old one.
        await sql.ExecuteAsync(
            "delete from access.keys where hash in (select (line #>> '{key,hash}')::bytea from archive where line ? 'key')",
            [],
            cancellation
        );
        var keys = await sql.ExecuteAsync(
            "insert into access.keys select k.* from archive, jsonb_populate_record(null::access.keys, line -> 'key') k where line ? 'key' on conflict do nothing",
            [],
            cancellation
        );
        await sql.ExecuteAsync(
            """
            insert into access.signing_key (private_key) select decode(line ->> 'signingKey', 'base64') from archive
            where line ? 'signingKey' on conflict (only_row) do update set private_key = excluded.private_key
            """,
            [],
            cancellation
        );
        return new ArchiveSummary(facts, keys);
    }

    /// <summary>An image is stored as it comes, because a page of them would not fit in memory.</summary>
    private static async Task StageAsync(
        Sql sql,
        IEnumerable<(string Text, byte[]? Image)> lines,
        CancellationToken cancellation
    )
    {
        const string insert = "insert into archive select unnest($1)::jsonb";
        var page = new List<string>();
        foreach (var (text, image) in lines)
        {
            if (image is not null)
            {
                await ImageStore.SaveAsync(sql, image, cancellation);
                continue;
            }

            page.Add(text);
            if (page.Count == LinesInStatement)
            {
                await sql.ExecuteAsync(insert, [page.ToArray()], cancellation);
                page.Clear();
            }
        }

        await sql.ExecuteAsync(insert, [page.ToArray()], cancellation);
    }

    /// <summary>The lines between the header and the seal. It throws at the end if the seal does not hold.</summary>
    private static IEnumerable<(string Text, byte[]? Image)> Checked(string name, Stream input)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        using var reader = new StreamReader(input);
        var damaged = new RefusedException(
            $"{name} is cut short or altered, or is not from 'rbi backup' or 'rbi export'. Nothing was restored. Use another copy."
        );
        for (var first = true; reader.ReadLine() is { } text; first = false)
        {
            switch (Parse(text))
            {
                case { Format: ArchiveLine.FormatName, Version: > ArchiveLine.CurrentVersion }:
                    throw new RefusedException($"{name} was written by a later release. Upgrade rbi.");
                case { Format: ArchiveLine.FormatName } when first:
                    break;
                case { Sha256: { } seal }
                    when !first && seal == Convert.ToHexStringLower(hash.GetCurrentHash()) && reader.ReadLine() is null:
                    yield break;
                case { Store: not null }
                or { Key: not null }
                or { SigningKey: not null }
                or { Inbox: not null } when !first:
                    yield return (text, null);
                    break;
                case { Image: { } image } when !first:
                    yield return (text, image);
                    break;
                default:
                    throw damaged;
            }

            hash.AppendData(Encoding.UTF8.GetBytes(text + "\n"));
        }

        throw damaged;
    }

    private static ArchiveLine? Parse(string text)
    {
        try
        {
            return JsonSerializer.Deserialize<ArchiveLine>(text, ProductJson.Stored);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
