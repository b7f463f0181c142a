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
        var sql = Sql.In(snapshot);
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
            await lines.WriteAsync(
                await sql.ListAsync(
                    "select to_jsonb(i) from ingestion.inbox i order by arrival",
                    [],
                    row => new ArchiveLine { Inbox = Json(row, 0) },
                    cancellation
                ),
                cancellation
            );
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
            ? await sql.ListAsync(
                "select to_jsonb(k) from access.keys k order by created_at",
                [],
                row => new ArchiveLine { Key = Json(row, 0) },
                cancellation
            )
            : [];
        await lines.WriteAsync(keys, cancellation);
        if (
            withKeys
            && await HasTableAsync(sql, "access.signing_key", cancellation)
            && await SigningKey.FindAsync(sql, cancellation) is { } signingKey
        )
        {
            await lines.WriteAsync([new ArchiveLine { SigningKey = signingKey }], cancellation);
        }

        await lines.SealAsync(null, cancellation);
        return new ArchiveSummary(facts, keys.Count);
    }

    /// <summary>A backup may be taken of a store that has not been upgraded yet.</summary>
    private static Task<bool> HasTableAsync(Sql sql, string table, CancellationToken cancellation) =>
        sql.ValueAsync<bool>("select to_regclass($1) is not null", [table], cancellation);

    private static Task<List<ArchiveLine>> PageAsync(
        Sql sql,
        string store,
        long? after,
        CancellationToken cancellation
    ) =>
        sql.ListAsync(
            $"select seq_id, stream_id, type, timestamp, data from {store}.mt_events where seq_id > $1 order by seq_id limit {FactsInPage}",
            [after],
            row => new ArchiveLine
            {
                Store = store,
                Position = row.GetInt64(0),
                Stream = row.GetString(1),
                Type = row.GetString(2),
                Appended = row.GetFieldValue<DateTimeOffset>(3),
                Data = Json(row, 4),
            },
            cancellation
        );

    private static JsonElement Json(NpgsqlDataReader row, int column) =>
        JsonElement.Parse(row.GetFieldValue<byte[]>(column));
}
