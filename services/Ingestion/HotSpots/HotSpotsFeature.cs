using System.Security.Claims;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Ingestion.HotSpots;

internal sealed class HotSpotsFeature : IFeature
{
    public void MapRoutes(IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("/hot-spot-campaigns/{id}").WithTags("Hot spots");
        routes
            .MapPut(
                "",
                (
                    string id,
                    CampaignTerms terms,
                    ClaimsPrincipal user,
                    CommandBus commands,
                    CancellationToken cancellation
                ) => commands.SendAsync(new SetCampaignTerms(id, terms, user.Actor()), cancellation)
            )
            .RequireRoleOf<SetCampaignTerms>()
            .WithSummary("Start a campaign, or revise its prior and target. Each needs its reason");
        routes
            .MapPost(
                "/findings",
                (
                    string id,
                    HotSpotFinding finding,
                    ClaimsPrincipal user,
                    CommandBus commands,
                    CancellationToken cancellation
                ) => commands.SendAsync(new RecordHotSpot(id, finding, user.Actor()), cancellation)
            )
            .RequireRoleOf<RecordHotSpot>()
            .WithSummary("Record whether a hot spot has significant corrosion. Its latest inspection counts");
        routes
            .MapDelete(
                "/findings/{hotSpot}",
                (
                    string id,
                    string hotSpot,
                    DateOnly? date,
                    string reason,
                    ClaimsPrincipal user,
                    CommandBus commands,
                    CancellationToken cancellation
                ) =>
                    commands.SendAsync(new WithdrawHotSpotResult(id, hotSpot, date, reason, user.Actor()), cancellation)
            )
            .RequireRoleOf<WithdrawHotSpotResult>()
            .WithSummary("Withdraw a hot spot's latest result, with a reason");
        routes
            .MapPost(
                "/special-cases",
                (
                    string id,
                    SpecialCase special,
                    ClaimsPrincipal user,
                    CommandBus commands,
                    CancellationToken cancellation
                ) => commands.SendAsync(new SetHotSpotAside(id, special, user.Actor()), cancellation)
            )
            .RequireRoleOf<SetHotSpotAside>()
            .WithSummary("Set a hot spot aside, with a reason");
        routes
            .MapDelete(
                "/special-cases/{hotSpot}",
                (
                    string id,
                    string hotSpot,
                    string reason,
                    ClaimsPrincipal user,
                    CommandBus commands,
                    CancellationToken cancellation
                ) => commands.SendAsync(new ReinstateHotSpot(id, hotSpot, reason, user.Actor()), cancellation)
            )
            .RequireRoleOf<ReinstateHotSpot>()
            .WithSummary("Let a hot spot that was set aside count again");
    }
}
