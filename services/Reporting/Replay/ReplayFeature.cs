using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Replay;

/// <summary>Replays change nothing, so a viewer may ask for them.</summary>
internal sealed class ReplayFeature : IFeature
{
    public void AddServices(IServiceCollection services) => services.AddSingleton<Replayer>();

    public void MapRoutes(IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Replay");
        routes.MapGet("/replay", (Replayer replayer, CancellationToken cancellation) => replayer.ReplayAsync(null, cancellation))
            .WithSummary("Compute the live results and every stored plan again from raw readings, and compare");
        routes.MapGet("/plans/{id}/replay", (string id, Replayer replayer, CancellationToken cancellation) => replayer.ReplayAsync(id, cancellation))
            .WithSummary("The same for one plan, or for \"live\"");
    }
}
