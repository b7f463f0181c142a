using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.Assessment;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Management;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Dashboard.Exports;
using RbiPlatform.History;
using RbiPlatform.Reporting.Management;
using RbiPlatform.Reporting.OnDemand;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Dashboard.Management;

/// <param name="Home">The dashboard's address, for the links. Null offline, where there are none.</param>
internal sealed record ReportDocument(ManagerReport Report, string? Home);

internal sealed class ManagerReportFeature : IFeature
{
    public void AddServices(IServiceCollection services) => services.AddSingleton<ManagerQueries>();

    public void MapRoutes(IEndpointRouteBuilder api) =>
        api.MapGet("/report", ReportAsync)
            .WithTags("Plant")
            .Produces<ManagerReport>()
            .WithSummary(
                "The manager's report for a site or a process unit, as json or as two printable pages of html"
            );

    public static void WriteHtml(Stream output, ReportDocument document, string currency) =>
        HtmlReport.Write<PrintedManagerReport, ReportDocument>(output, document, new Units { Currency = currency });

    private static async Task<IResult> ReportAsync(
        string? site,
        string? processUnit,
        string? format,
        HttpRequest request,
        ManagerQueries queries,
        HistoryReader history,
        Computation computation
    )
    {
        if (format is not (null or "json" or "html"))
        {
            throw new RefusedException($"'{format}' is not a format. Give json or html.");
        }

        var report = await queries.ReportAsync(PlantPart.Of(site, processUnit, null, null), computation);
        if (format != "html")
        {
            return Results.Json(report);
        }

        var settings = await history.SettingsAsync(HistoryReader.Now, computation.Cancellation);
        using var file = new MemoryStream();
        WriteHtml(file, new ReportDocument(report, $"{request.Scheme}://{request.Host}"), settings.Plant.Currency);
        return Results.File(file.ToArray(), ExportFormat.Html.MediaType, $"report-{report.AsOf.Iso()}.html");
    }
}
