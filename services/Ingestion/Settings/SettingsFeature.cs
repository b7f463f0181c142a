using System.Security.Claims;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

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
                    CommandBus commands,
                    CancellationToken cancellation
                ) => commands.SendAsync(new ChangeSettings(settings.GetRawText(), reason, user.Actor()), cancellation)
            )
            .RequireRoleOf<ChangeSettings>()
            .WithTags("Settings")
            .WithSummary("Replace the plant's settings, with a reason");
}
