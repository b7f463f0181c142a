using System.Security.Claims;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Uncertainty;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Ingestion.Uncertainty;

internal sealed class FactorsFeature : IFeature
{
    public void MapRoutes(IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("/uncertainty-factors/{id}").WithTags("Uncertainty factors");
        routes.MapPut("", SetAsync).RequireRoleOf<SetFactor>().WithSummary("Add an uncertainty factor, or revise it");
        routes
            .MapDelete(
                "",
                (string id, string reason, ClaimsPrincipal user, CommandBus commands, CancellationToken cancellation) =>
                    commands.SendAsync(new CloseFactor(id, reason, user.Actor()), cancellation)
            )
            .RequireRoleOf<CloseFactor>()
            .WithSummary("Close a factor, with a reason. It stays in the history, and on the plans that carry it");
    }

    private static Task<Receipt> SetAsync(
        string id,
        UncertaintyFactor factor,
        ClaimsPrincipal user,
        CommandBus commands,
        CancellationToken cancellation
    ) =>
        (factor.Id ?? id) == id
            ? commands.SendAsync(new SetFactor(factor with { Id = id }, user.Actor()), cancellation)
            : throw new RefusedException(
                $"The address names factor '{id}', and the body '{factor.Id}'. Leave the body's id out."
            );
}
