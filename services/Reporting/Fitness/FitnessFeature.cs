using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using RbiPlatform.Assessment.Fitness;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts.Fitness;
using RbiPlatform.History;
using RbiPlatform.Reporting.Components;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Fitness;

/// <summary>Is a thin wall fit to run? These routes only compute. Ingestion records an acceptance.</summary>
internal sealed class FitnessFeature : IFeature
{
    public void MapRoutes(IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Thin areas");
        routes
            .MapPost("/thin-areas", (ThinArea area, TimeProvider clock) => ThinAreas.Assess(area, clock.Today()))
            .RequireRole(Roles.Viewer)
            .WithSummary("Assess any thin area by every method. Nothing is recorded");
        routes
            .MapGet("/components/{id}/thin-area", AssessAsync)
            .WithSummary("The same for a component, filled from its register row, readings and forecast");
    }

    private static async Task<ThinAreaResult> AssessAsync(
        string id,
        double? wallMm,
        double? depthMm,
        double? lengthMm,
        double? operatingPressureMpa,
        ComponentQueries queries,
        HistoryReader history,
        CancellationToken cancellation
    )
    {
        var figures = await queries.FiguresAsync(id, cancellation);
        var component = await history.ComponentAsync(id, HistoryReader.Now, cancellation)
            ?? throw PlantHistory.NoSuchComponent(id);
        var sizing = new ThinAreaSizing
        {
            WallMm = wallMm,
            DepthMm = depthMm,
            LengthMm = lengthMm,
            OperatingPressureMpa = operatingPressureMpa,
        };
        return ThinAreas.Assess(
            ComponentThinArea.Of(
                (await history.EquipmentIfAnyAsync(cancellation)).Complete(component),
                figures,
                sizing
            ),
            figures.AsOf
        );
    }
}
