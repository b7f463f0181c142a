using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using RbiPlatform.Dashboard.Exports;
using RbiPlatform.FieldApp;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Dashboard.Rounds;

internal sealed class LabelsFeature : IFeature
{
    public void MapRoutes(IEndpointRouteBuilder api) =>
        api.MapGet("/round/labels", LabelsAsync)
            .WithTags("Field round")
            .WithSummary("Printable QR labels for those walls and their equipment");

    private static async Task<IResult> LabelsAsync(
        [AsParameters] RoundChoice choice,
        HttpRequest request,
        RoundQueries queries,
        CancellationToken cancellation
    )
    {
        var (title, walls) = await queries.WallsAsync(choice, cancellation);
        using var file = new MemoryStream();
        HtmlReport.Write<PrintedLabels, LabelSheet>(
            file,
            LabelSheet.Of(title, walls, $"{request.Scheme}://{request.Host}"),
            new Units()
        );
        return Results.File(file.ToArray(), ExportFormat.Html.MediaType, "labels.html");
    }
}
