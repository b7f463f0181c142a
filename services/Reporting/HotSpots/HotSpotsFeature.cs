using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.Reporting.OnDemand;
using RbiPlatform.Reporting.Records;
using RbiPlatform.Reporting.Replay;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.HotSpots;

internal sealed record HotSpotCampaignList(IReadOnlyList<HotSpotCampaign> Campaigns);

internal sealed class HotSpotsFeature : IFeature
{
    public void AddServices(IServiceCollection services) =>
        services
            .AddSingleton<HotSpotQueries>()
            .AddSingleton<ILiveReplay>(provider => provider.GetRequiredService<HotSpotQueries>());

    public void MapRoutes(IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("/hot-spot-campaigns").WithTags("Hot spots");
        routes
            .MapGet("", async (HotSpotQueries hotSpots, CancellationToken cancellation) =>
                new HotSpotCampaignList(await Live.CaughtUpAsync(() => hotSpots.AllAsync(cancellation), cancellation))
            )
            .WithSummary("Every campaign");
        routes
            .MapGet("/{id}", (string id, DateOnly? knownOn, HotSpotQueries hotSpots, Computation computation) =>
                Live.CaughtUpAsync(() => hotSpots.ResultAsync(id, knownOn, computation), computation.Cancellation)
            )
            .WithSummary(
                "A campaign with its advice, which includes every finding so far; or as it was known on a day"
            );
        routes
            .MapGet("/{id}/history", (string id, HotSpotQueries hotSpots, CancellationToken cancellation) =>
                hotSpots.HistoryAsync(id, cancellation)
            )
            .WithSummary("Every fact that has been recorded of it");
    }
}
