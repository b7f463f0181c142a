using Microsoft.AspNetCore.Http;

namespace RbiPlatform.Ingestion.Recording;

internal static class PostedBody
{
    /// <param name="checkSize">Gets the length that is announced, and then each length that is reached. It throws if that is too much.</param>
    public static async Task<ReadOnlyMemory<byte>> ReadBoundedAsync(
        this HttpRequest request,
        Action<long> checkSize,
        CancellationToken cancellation
    )
    {
        checkSize(request.ContentLength ?? 0);
        using var body = new MemoryStream();
        var buffer = new byte[1 << 14];
        for (int read; (read = await request.Body.ReadAsync(buffer, cancellation)) > 0; )
        {
            checkSize(body.Length + read);
            body.Write(buffer, 0, read);
        }

        return body.GetBuffer().AsMemory(0, (int)body.Length);
    }
}
