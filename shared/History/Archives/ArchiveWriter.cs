using System.Data;
using System.Text.Json;
using Npgsql;
using RbiPlatform.History.Evidence;
using RbiPlatform.History.Rounds;

namespace RbiPlatform.History.Archives;

/// <summary>Writes all history from one snapshot, so the services may go on running. Everything else can be computed from it.</summary>
internal static class ArchiveWriter
{
    private const int FactsInPage = 10_000;
    private const int AnswersInPage = 1_000;

    public static async Task<ArchiveSummary> WriteAsync(
        NpgsqlDataSource database,
        Stream output,
        bool withKeys,
        CancellationToken cancellation
    )
    {
        await using var connection = await database.OpenConnectionAsync(cancellation);
        await using var snapshot = await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancellation);
        using var lines = new SealedLines(output);
        var sql = Sql.On(connection);
        var facts = 0L;
        await lines.WriteAsync(
            [new ArchiveLine { Format = ArchiveLine.FormatName, Version = ArchiveLine.CurrentVersion }],
            cancellation
        );
        foreach (var store in ArchiveLine.Stores)
        {
            for (
                long? after = 0;
                await PageAsync(sql, store, after, cancellation) is [_, ..] page;
                after = page[^1].Position
            )
            {
                await lines.WriteAsync(page, cancellation);
                facts += page.Count;
            }
        }

        if (await HasTableAsync(sql, "ingestion.inbox", cancellation))
        {
            var batches = await sql.ListJsonAsync<JsonElement>(
                "select to_jsonb(i) from ingestion.inbox i order by arrival",
                [],
                cancellation
            );
            await lines.WriteAsync(batches.ConvertAll(batch => new ArchiveLine { Inbox = batch }), cancellation);
        }

        var images = await HasTableAsync(sql, "operations.images", cancellation)
            ? await ImageStore.IdsAsync(sql, cancellation)
            : [];
        foreach (var id in images)
        {
            await lines.WriteAsync(
                [new ArchiveLine { Image = await ImageStore.FindAsync(sql, id, cancellation) }],
                cancellation
            );
        }

        var keys = withKeys
            ? await sql.ListJsonAsync<JsonElement>(
                "select to_jsonb(k) from access.keys k order by created_at",
                [],
                cancellation
            )
            : [];
        await lines.WriteAsync(keys.ConvertAll(key => new ArchiveLine { Key = key }), cancellation);
        if (
            withKeys
            && await HasTableAsync(sql, "access.signing_key", cancellation)
            && await SigningKey.FindAsync(sql, cancellation) is { } signingKey
        )
        {
            await lines.WriteAsync([new ArchiveLine { SigningKey = signingKey }], cancellation);
        }

        if (withKeys && await HasTableAsync(sql, "operations.answers", cancellation))
        {
            await WriteAnswersAsync(sql, lines, cancellation);
        }

        await lines.SealAsync(null, cancellation);
        return new ArchiveSummary(facts, keys.Count);
    }

    /// <summary>They go with the keys, since each is kept under the id of its caller's key.</summary>
    private static async Task WriteAnswersAsync(Sql sql, SealedLines lines, CancellationToken cancellation)
    {
        const string next = "select to_jsonb(a) from operations.answers a where key > $1 order by key limit $2";
        var after = "";
        while (await sql.ListJsonAsync<JsonElement>(next, [after, AnswersInPage], cancellation) is [_, ..] page)
        {
            await lines.WriteAsync(
                page.ConvertAll(answer => new ArchiveLine { Store = "operations", Answer = answer }),
                cancellation
            );
            after = page[^1].GetProperty("key").GetString();
        }
    }

    /// <summary>A backup may be taken of a store that has not been upgraded yet.</summary>
    private static Task<bool> HasTableAsync(Sql sql, string table, CancellationToken cancellation) =>
        sql.ValueAsync<bool>("select to_regclass($1) is not null", [table], cancellation);

    private static async Task<List<ArchiveLine>> PageAsync(
        Sql sql,
        string store,
        long? after,
        CancellationToken cancellation
    )
    {
        var rows = await sql.ListAsync<EventRow>(
            $"select seq_id, stream_id, type, timestamp, data from {store}.mt_events where seq_id > $1 order by seq_id limit {FactsInPage}",
            [after],
            cancellation
        );
        return rows.ConvertAll(row => new ArchiveLine
        {
            Store = store,
            Position = row.SeqId,
            Stream = row.StreamId,
            Type = row.Type,
            Appended = row.Timestamp,
            Data = JsonElement.Parse(row.Data),
        });
    }

    private sealed record EventRow(long SeqId, string StreamId, string Type, DateTimeOffset Timestamp, byte[] Data);
}
