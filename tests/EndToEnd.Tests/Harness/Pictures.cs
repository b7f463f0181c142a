using SkiaSharp;

namespace RbiPlatform.EndToEnd.Tests.Harness;

internal static class Pictures
{
    /// <summary>Noise, so that most of the file is pixels. Each seed gives another image.</summary>
    public static byte[] Of(int seed, SKEncodedImageFormat format = SKEncodedImageFormat.Jpeg)
    {
        var random = new Random(seed);
        using var bitmap = new SKBitmap(64, 48);
        bitmap.Pixels = Array.ConvertAll(bitmap.Pixels, _ => new SKColor((uint)random.Next()).WithAlpha(255));
        using var file = bitmap.Encode(format, 90);
        return file.ToArray();
    }

    public static Task<HttpResponseMessage> UploadAsync(
        this HttpClient client,
        byte[] content,
        string path = "/api/v1/images"
    ) =>
        client.SendAsync(
            new HttpRequestMessage(HttpMethod.Post, path)
            {
                Content = new ByteArrayContent(content),
                Headers = { ExpectContinue = true },
            }
        );
}
