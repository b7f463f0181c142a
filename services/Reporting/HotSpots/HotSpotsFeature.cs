using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.Reporting.Records;
using RbiPlatform.Reporting.Replay;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.HotSpots;

internal sealed record HotSpotCampaignList(IReadOnlyList<HotSpotCampaign> Campaigns);

internal sealed class HotSpotsFeature : IFeature
{
    public void AddServices(IServiceCollection services) =>
        services
            .AddSingleton<CampaignQueries>()
            .AddSingleton<ILiveReplay>(provider => provider.GetRequiredService<CampaignQueries>());

    public void MapRoutes(IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("/hot-spot-campaigns").WithTags("Hot spots");
        routes
            .MapGet("", async (CampaignQueries campaigns, CancellationToken cancellation) =>
                new HotSpotCampaignList(await Live.CaughtUpAsync(() => campaigns.AllAsync(cancellation), cancellation))
            )
            .WithSummary("Every campaign");
        routes
            .MapGet(
                "/{id}",
                (string id, DateOnly? knownOn, CampaignQueries campaigns, CancellationToken cancellation) =>
                    Live.CaughtUpAsync(() => campaigns.ResultAsync(id, knownOn, cancellation), cancellation)
            )
            .WithSummary(
                "A campaign with its advice, which includes every finding so far; or as it was known on a day"
            );
        routes
            .MapGet("/{id}/history", (string id, CampaignQueries campaigns, CancellationToken cancellation) =>
                campaigns.HistoryAsync(id, cancellation)
            )
            .WithSummary("Every fact that has been recorded of it");
    }
}
