using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.History;
using RbiPlatform.History.Rounds;

namespace RbiPlatform.Reporting.Drawings;

internal static class ImageRoutes
{
    public static string AddressOf(string image) => $"/api/v1/images/{image}";

    public static async Task<StoredImage> SaveAsync(
        HttpRequest request,
        NpgsqlDataSource database,
        CancellationToken cancellation
    ) => await ImageUpload.SaveAsync(database, await BodyAsync(request, cancellation), cancellation);

    public static async Task<StoredImage> AttachAsync(
        HttpRequest request,
        NpgsqlDataSource database,
        CancellationToken cancellation
    ) => await ImageUpload.AttachAsync(database, await BodyAsync(request, cancellation), cancellation);

    private static async Task<byte[]> BodyAsync(HttpRequest request, CancellationToken cancellation)
    {
        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize =
            ImageStore.MostBytes;
        using var body = new MemoryStream();
        try
        {
            await request.Body.CopyToAsync(body, cancellation);
        }
        catch (BadHttpRequestException error) when (error.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw ImageStore.TooLarge();
        }

        return body.ToArray();
    }

    /// <summary>Whatever else the file holds, a browser takes it for an image, and runs nothing in it.</summary>
    public static async Task<IResult> ServeAsync(
        string id,
        HttpResponse response,
        NpgsqlDataSource database,
        CancellationToken cancellation
    )
    {
        var content = await ImageStore.FindAsync(Sql.On(database), id, cancellation)
            ?? throw new RefusedException($"There is no image '{id}'. Check the id.", RefusalKind.NotFound);
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.ContentSecurityPolicy = "default-src 'none'; sandbox";
        response.Headers["Cross-Origin-Resource-Policy"] = "same-origin";

        // A copy in the browser's cache would outlive signing out.
        response.Headers.CacheControl = "no-store";
        return ImageStore.IsPdf(content)
            ? Results.Bytes(content, ImageStore.Pdf, "attachment.pdf")
            : Results.Bytes(content, ImageStore.MediaTypeOf(content));
    }
}
