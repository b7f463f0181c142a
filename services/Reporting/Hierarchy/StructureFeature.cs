using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.Assessment.Hierarchy;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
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
                "Its own risk, and its governing component and next inspection. Give site or processUnit where an id is used twice"
            );
    }

    public static PlantPart PartOf(string id, string? site, string? processUnit) =>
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
}
