using System.Security.Claims;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using RbiPlatform.Contracts.Access;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Access;

internal sealed class KeysFeature : IFeature
{
    public void MapRoutes(IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("/keys").WithTags("Access").RequireRole(Roles.Admin);
        routes
            .MapGet("", async (KeyStore keys, CancellationToken cancellation) =>
                new KeyList(await keys.ListAsync(cancellation))
            )
            .WithSummary("Every key, without its secret");
        routes
            .MapPost("", (KeyRequest request, ClaimsPrincipal user, KeyStore keys, CancellationToken cancellation) =>
                keys.IssueAsync(request, user.Actor(), cancellation)
            )
            .WithSummary("Issue a key. Its secret is given only in this answer");
        routes
            .MapDelete("/{id:guid}", (Guid id, ClaimsPrincipal user, KeyStore keys, CancellationToken cancellation) =>
                keys.RevokeAsync(id, user.Actor(), cancellation)
            )
            .WithSummary("Revoke a key, and end the sign-ins that were made with it");
    }
}
