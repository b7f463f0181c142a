using System.Diagnostics;
using Npgsql;
using NpgsqlTypes;
using RbiPlatform.Contracts;
using RbiPlatform.History;

namespace RbiPlatform.Ingestion.Recording;

/// <summary>
/// Appends many facts with PostgreSQL's COPY, which takes half as long as Marten's appends. Marten's own bulk insert
/// does not serve: it takes only new streams, and commits by itself.
/// </summary>
internal sealed class BulkAppender(LockedTransaction transaction, IProgress<int>? progress)
{
    private const int StreamsInStatement = 20_000;
    private const string Sequence = "ingestion.mt_events_sequence";

    private const string CopyFacts = """
        copy ingestion.mt_events (seq_id, id, stream_id, version, type, timestamp, correlation_id, data)
        from stdin (format binary)
        """;

    private readonly DateTime now = DateTime.UtcNow;
    private readonly string? trace = Activity.Current?.Id;
    private long start;
    private int written;

    /// <summary>The transaction holds <see cref="LockName.History"/>, so nobody else takes a position meanwhile.</summary>
    public async Task AppendAsync(IEnumerable<KeyValuePair<string, List<Fact>>> streams, CancellationToken cancellation)
    {
        start = await transaction.Sql.ValueAsync<long>(
            $"select case when is_called then last_value else last_value - 1 end from {Sequence}",
            [],
            cancellation
        );
        foreach (var page in streams.Chunk(StreamsInStatement))
        {
            await CopyAsync(page, await GrowStreamsAsync(page, cancellation), cancellation);
        }

        // Positions are taken last, so that a write which fails before here leaves no gap for the relay to wait at.
        await transaction.Sql.ExecuteAsync($"select setval('{Sequence}', $1)", [start + written], cancellation);
    }

    /// <summary>Returns the version of each stream's last fact, once the new ones are in.</summary>
    private async Task<Dictionary<string, long>> GrowStreamsAsync(
        KeyValuePair<string, List<Fact>>[] streams,
        CancellationToken cancellation
    )
    {
        var versions = await transaction.Sql.ListAsync<GrownStream>(
            """
            insert into ingestion.mt_streams as old (id, version) select * from unnest($1, $2)
            on conflict (id) do update set version = old.version + excluded.version, timestamp = now()
            returning id, version
            """,
            [Array.ConvertAll(streams, stream => stream.Key), Array.ConvertAll(streams, stream => stream.Value.Count)],
            cancellation
        );
        return versions.ToDictionary(stream => stream.Id, stream => stream.Version);
    }

    private async Task CopyAsync(
        KeyValuePair<string, List<Fact>>[] streams,
        Dictionary<string, long> lastVersions,
        CancellationToken cancellation
    )
    {
        await using var copy = await transaction.Connection.BeginBinaryImportAsync(CopyFacts, cancellation);
        foreach (var (stream, facts) in streams)
        {
            var version = lastVersions[stream] - facts.Count;
            foreach (var fact in facts)
            {
                version++;
                await WriteRowAsync(copy, stream, version, fact, cancellation);
            }

            progress?.Report(written);
        }

        await copy.CompleteAsync(cancellation);
    }

    private async ValueTask WriteRowAsync(
        NpgsqlBinaryImporter copy,
        string stream,
        long version,
        Fact fact,
        CancellationToken cancellation
    )
    {
        written++;
        await copy.StartRowAsync(cancellation);
        await copy.WriteAsync(start + written, cancellation);
        await copy.WriteAsync(Guid.CreateVersion7(), cancellation);
        await copy.WriteAsync(stream, cancellation);
        await copy.WriteAsync(version, cancellation);
        await copy.WriteAsync(FactStore.NameOf(fact.GetType()), cancellation);
        await copy.WriteAsync(now, cancellation);
        await copy.WriteAsync(trace, cancellation);
        await copy.WriteAsync(StoredJson.Write(fact), NpgsqlDbType.Jsonb, cancellation);
    }

    private sealed record GrownStream(string Id, long Version);
}
