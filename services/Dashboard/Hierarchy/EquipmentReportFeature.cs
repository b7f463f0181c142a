using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Dashboard.Exports;
using RbiPlatform.History;
using RbiPlatform.Reporting.Actions;
using RbiPlatform.Reporting.Hierarchy;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Dashboard.Hierarchy;

internal sealed class EquipmentReportFeature : IFeature
{
    public void MapRoutes(IEndpointRouteBuilder api) =>
        api.MapGet("/equipment/{id}/report", ReportAsync)
            .WithTags("Plant")
            .Produces<EquipmentReport>()
            .WithSummary(
                "Its risk, consequence, design data, readings, rates, working pressure and open items, as json or as printable html"
            );

    private static async Task<IResult> ReportAsync(
        string id,
        string? site,
        string? processUnit,
        string? format,
        string? unit,
        StructureQueries queries,
        ActionQueries actions,
        HistoryReader history,
        CancellationToken cancellation
    )
    {
        if (format is not (null or "json" or "html"))
        {
            throw new RefusedException($"'{format}' is not a format. Give json or html.");
        }

        var part = StructureFeature.PartOf(id, site, processUnit);
        var report = await queries.ReportAsync(part, cancellation);
        var open = await actions.ListAsync(new ActionFilter(OnlyOpen: true).Within(part), cancellation);
        var asItems = open.Select(action => new OpenItem(
            action.Component,
            $"Action {action.Id}, due {action.Due.Iso()}. {PlanTasks.Of(action).Text}"
        ));
        report = report with { OpenItems = [.. asItems, .. report.OpenItems] };
        if (format != "html")
        {
            return Results.Json(report);
        }

        var units = Units.Named(unit);
        units.Currency = (await history.SettingsAsync(HistoryReader.Now, cancellation)).Plant.Currency;
        using var file = new MemoryStream();
        HtmlReport.Write<PrintedEquipmentReport, EquipmentReport>(file, report, units);
        return Results.File(file.ToArray(), ExportFormat.Html.MediaType, $"equipment-report-{report.AsOf.Iso()}.html");
    }
}
