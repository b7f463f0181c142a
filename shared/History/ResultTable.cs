using System.IO.Compression;
using System.Text.Json;
using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Messages;

namespace RbiPlatform.History;

internal sealed record Versioned<T>(ResultVersion Version, T Value);

/// <summary>
/// The latest result for each key. One service writes it and any may read it. It can be emptied at any time, since history
/// gives it back.
/// </summary>
/// <param name="Name">"schema.table", in the writing service's schema.</param>
internal sealed record ResultTable<T>(string Name)
{
    public ChangeTopic Topic => new(Name);

    public string Schema =>
        $"""
            create table if not exists {Name} (
                key text primary key, position bigint not null, as_of date not null, model int not null, body bytea not null);
            alter table {Name} alter column body set storage external;
            """;

    public static byte[] Pack(T value)
    {
        using var packed = new MemoryStream();
        using (var brotli = new BrotliStream(packed, CompressionLevel.Fastest))
        {
            JsonSerializer.Serialize(brotli, value, ProductJson.Stored);
        }

        return packed.ToArray();
    }

    public async Task<ResultVersion?> VersionAsync(Sql sql, string key, CancellationToken cancellation) =>
        (
            await sql.ListAsync(
                $"select position, as_of, model from {Name} where key = $1",
                [key],
                ReadVersion,
                cancellation
            )
        ).FirstOrDefault();

    public async Task<Versioned<T>?> LoadAsync(Sql sql, string key, CancellationToken cancellation) =>
        (
            await sql.ListAsync(
                $"select position, as_of, model, body from {Name} where key = $1",
                [key],
                Read,
                cancellation
            )
        ).FirstOrDefault();

    /// <summary>In order of key.</summary>
    public Task<List<Versioned<T>>> LoadAllAsync(Sql sql, CancellationToken cancellation) =>
        sql.ListAsync($"select position, as_of, model, body from {Name} order by key", [], Read, cancellation);

    /// <summary>Never replaces a newer result.</summary>
    public Task SaveAsync(Sql sql, string key, ResultVersion version, byte[] body, CancellationToken cancellation) =>
        sql.ExecuteAsync(
            $"""
            insert into {Name} as old values ($1, $2, $3, $4, $5)
            on conflict (key) do update set position = $2, as_of = $3, model = $4, body = $5
            where (old.position, old.as_of, old.model) < ($2, $3, $4)
            """,
            [key, version.Position, version.AsOf, version.Model, body],
            cancellation
        );

    private static ResultVersion ReadVersion(NpgsqlDataReader row) =>
        new ResultVersion(row.GetInt64(0), row.GetFieldValue<DateOnly>(1), row.GetInt32(2));

    private static Versioned<T> Read(NpgsqlDataReader row)
    {
        using var brotli = new BrotliStream(new MemoryStream(row.GetFieldValue<byte[]>(3)), CompressionMode.Decompress);
        return new Versioned<T>(ReadVersion(row), JsonSerializer.Deserialize<T>(brotli, ProductJson.Stored)!);
    }
}

internal static class ResultVersions
{
    /// <summary>Whether this is the other version or a newer one.</summary>
    public static bool Covers(this ResultVersion? version, ResultVersion other) =>
        version is not null
        && (version.Position, version.AsOf, version.Model).CompareTo((other.Position, other.AsOf, other.Model)) >= 0;
}
