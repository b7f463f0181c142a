using System.Security.Cryptography;
using RbiPlatform.Contracts;

namespace RbiPlatform.History.Rounds;

/// <param name="Id">The SHA-256 of its content.</param>
internal sealed record StoredImage(string Id, string MediaType);

/// <summary>Photos, drawings and the attachments of inspections. Facts name them by their hash, so one that is sent twice is stored once.</summary>
internal static class ImageStore
{
    public const int MostBytes = 10 << 20;
    public const string Pdf = "application/pdf";

    /// <summary>How long an upload waits for the fact that names it. infra/roles.sql holds the same figure.</summary>
    private const int GraceDays = 30;

    public static RefusedException TooLarge() =>
        new($"An image or an attachment may have at most {MostBytes >> 20} MB. Scale it down.", RefusalKind.TooLarge);

    /// <summary>It does not decode the image, so that a restore also takes what an earlier release let in.</summary>
    /// <exception cref="RefusedException">It is too large, or its content is not that of an accepted format.</exception>
    public static async Task<StoredImage> SaveAsync(Sql sql, byte[] content, CancellationToken cancellation)
    {
        if (content.Length > MostBytes)
        {
            throw TooLarge();
        }

        var image = new StoredImage(
            Convert.ToHexStringLower(SHA256.HashData(content)),
            IsPdf(content) ? Pdf : MediaTypeOf(content)
        );
        await sql.ExecuteAsync(
            """
            insert into operations.images as old (id, content) values ($1, $2)
            on conflict (id) do update set unused_since = now() where old.unused_since is not null
            """,
            [image.Id, content],
            cancellation
        );
        return image;
    }

    public static Task<byte[]?> FindAsync(Sql sql, string id, CancellationToken cancellation) =>
        sql.ValueAsync<byte[]>("select content from operations.images where id = $1", [id], cancellation);

    public static Task<bool> HasAsync(Sql sql, string id, CancellationToken cancellation) =>
        sql.ValueAsync<bool>("select true from operations.images where id = $1", [id], cancellation);

    public static Task<List<string>> IdsAsync(Sql sql, CancellationToken cancellation) =>
        sql.ListAsync<string>("select id from operations.images order by id", [], cancellation);

    public static Task<bool> HasUnusedAsync(Sql sql, CancellationToken cancellation) =>
        sql.ValueAsync<bool>(
            "select exists (select from operations.images where unused_since is not null)",
            [],
            cancellation
        );

    /// <summary>From now on these are never deleted.</summary>
    public static Task KeepAsync(Sql sql, List<string> ids, CancellationToken cancellation) =>
        sql.ExecuteAsync(
            "update operations.images set unused_since = null where id = any($1) and unused_since is not null",
            [ids.ToArray()],
            cancellation
        );

    public static Task DeleteLapsedAsync(Sql sql, CancellationToken cancellation) =>
        sql.ExecuteAsync(
            $"delete from operations.images where unused_since < now() - interval '{GraceDays} days'",
            [],
            cancellation
        );

    /// <summary>Only an attachment may be one, and it is only ever served as a download.</summary>
    public static bool IsPdf(ReadOnlySpan<byte> content) => content.StartsWith("%PDF-"u8);

    /// <summary>By the content alone. SVG and PDF are not accepted, because they can hold scripts.</summary>
    public static string MediaTypeOf(ReadOnlySpan<byte> content) =>
        content switch
        {
            [0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A, _, _, _, _, 0x49, 0x48, 0x44, 0x52, ..] => "image/png",
            [0xFF, 0xD8, 0xFF, _, ..] => "image/jpeg",
            { Length: > 16 } when content.StartsWith("RIFF"u8) && content[8..].StartsWith("WEBPVP8"u8) => "image/webp",
            _ => throw new RefusedException("The file is not a PNG, JPEG or WebP image. Save it as one of those."),
        };
}
