using System.Security.Claims;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Ingestion.Settings;

internal sealed class SettingsFeature : IFeature
{
    public void MapRoutes(IEndpointRouteBuilder api) =>
        api.MapPut(
                "/settings",
                (
                    JsonElement settings,
                    string? reason,
                    ClaimsPrincipal user,
                    ChangeSettingsHandler handler,
                    CancellationToken cancellation
                ) => handler.HandleAsync(new ChangeSettings(settings.GetRawText(), reason, user.Actor()), cancellation)
            )
            .RequireRole(Roles.Engineer)
            .WithTags("Settings")
            .WithSummary("Replace the plant's settings, with a reason");
}
