using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.History;
using RbiPlatform.History.Rounds;
using SkiaSharp;

namespace RbiPlatform.Reporting.Drawings;

/// <summary>The one way in for a new photo or drawing. It is stored as it came, but only if all of it decodes.</summary>
internal static class ImageUpload
{
    /// <summary>A small file can unpack to any size, here and on every phone that shows it. This is 200 MB.</summary>
    private const int MostMegapixels = 50;

    /// <summary>One at a time, so that many uploads need no more memory than one.</summary>
    private static readonly SemaphoreSlim Decoding = new(1);

    /// <exception cref="RefusedException">It is not a whole image of an accepted format and size.</exception>
    public static async Task<StoredImage> SaveAsync(
        NpgsqlDataSource database,
        byte[] content,
        CancellationToken cancellation
    )
    {
        // Skia knows more formats than are accepted, and none of their decoders should see the file.
        _ = ImageStore.MediaTypeOf(content);
        await Decoding.WaitAsync(cancellation);
        try
        {
            Decode(content);
        }
        finally
        {
            Decoding.Release();
        }

        return await ImageStore.SaveAsync(Sql.On(database), content, cancellation);
    }

    /// <exception cref="RefusedException">It is neither a PDF nor an image, or is too large.</exception>
    public static async Task<StoredImage> AttachAsync(
        NpgsqlDataSource database,
        byte[] content,
        CancellationToken cancellation
    )
    {
        try
        {
            return await (
                ImageStore.IsPdf(content)
                    ? ImageStore.SaveAsync(Sql.On(database), content, cancellation)
                    : SaveAsync(database, content, cancellation)
            );
        }
        catch (RefusedException refusal) when (refusal.Kind != RefusalKind.TooLarge)
        {
            throw new RefusedException($"An attachment must be a PDF or an image. {refusal.Message}");
        }
    }

    private static void Decode(byte[] content)
    {
        using var data = SKData.CreateCopy(content);
        using var codec = SKCodec.Create(data) ?? throw Damaged();
        var (width, height) = (codec.Info.Width, codec.Info.Height);
        if ((long)width * height > MostMegapixels * 1_000_000L)
        {
            throw new RefusedException(
                $"The image has {width:N0} by {height:N0} pixels, and may have at most {MostMegapixels} megapixels. Scale it down."
            );
        }

        using var pixels = new SKBitmap(new SKImageInfo(width, height, SKColorType.Rgba8888, SKAlphaType.Premul));
        if (codec.GetPixels(pixels.Info, pixels.GetPixels()) != SKCodecResult.Success)
        {
            throw Damaged();
        }
    }

    private static RefusedException Damaged() =>
        new("The image is damaged or cut short. Save it again as a PNG, JPEG or WebP image, and send that.");
}
