using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Hierarchy;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Reporting.Actions;
using RbiPlatform.Reporting.Dashboard;
using RbiPlatform.Reporting.Exports;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Hierarchy;

/// <summary>The plant by site, process unit and equipment.</summary>
internal sealed class StructureFeature : IFeature
{
    public void AddServices(IServiceCollection services) => services.AddSingleton<StructureQueries>();

    public void MapRoutes(IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Plant");
        MapLevel(routes, "/sites", PartLevel.Site);
        MapLevel(routes, "/process-units", PartLevel.ProcessUnit);
        MapLevel(routes, "/equipment", PartLevel.Equipment);
        routes
            .MapGet(
                "/equipment/{id}",
                (
                    string id,
                    string? site,
                    string? processUnit,
                    StructureQueries queries,
                    CancellationToken cancellation
                ) => queries.EquipmentAsync(PartOf(id, site, processUnit), cancellation)
            )
            .WithSummary(
                "Its governing component, risk and next inspection. Give site or processUnit where an id is used twice"
            );
        routes
            .MapGet("/equipment/{id}/report", ReportAsync)
            .Produces<EquipmentReport>()
            .WithSummary(
                "Its design data, readings, rates, working pressure and open items, as json or as printable html"
            );
    }

    private static PlantPart PartOf(string id, string? site, string? processUnit) =>
        (PlantPart.Of(site, processUnit, null, null) ?? PlantPart.Whole) with
        {
            Equipment = id,
        };

    private static void MapLevel(IEndpointRouteBuilder routes, string path, PartLevel level) =>
        routes
            .MapGet(
                path,
                async (
                    string? site,
                    string? processUnit,
                    string? circuit,
                    StructureQueries queries,
                    CancellationToken cancellation
                ) =>
                    new PartList(
                        await queries.PartsAsync(level, PlantPart.Of(site, processUnit, null, circuit), cancellation)
                    )
            )
            .WithSummary("Each with its governing wall, risk, next date and counts, the most urgent first");

    private static async Task<IResult> ReportAsync(
        string id,
        string? site,
        string? processUnit,
        string? format,
        string? unit,
        StructureQueries queries,
        ActionQueries actions,
        CancellationToken cancellation
    )
    {
        if (format is not (null or "json" or "html"))
        {
            throw new RefusedException($"'{format}' is not a format. Give json or html.");
        }

        var part = PartOf(id, site, processUnit);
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

        using var file = new MemoryStream();
        HtmlReport.Write<PrintedEquipmentReport, EquipmentReport>(file, report, Units.Named(unit));
        return Results.File(file.ToArray(), ExportFormat.Html.MediaType, $"equipment-report-{report.AsOf.Iso()}.html");
    }
}
