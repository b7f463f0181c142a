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
    public void MapRoutes(IEndpointRouteBuilder api)
    {
        api.MapPut(
                "/settings",
                (
                    JsonElement settings,
                    string? reason,
                    long? since,
                    ClaimsPrincipal user,
                    CommandBus commands,
                    CancellationToken cancellation
                ) =>
                    commands.SendAsync(
                        new ChangeSettings(settings.GetRawText(), reason, user.Actor()) { Since = since },
                        cancellation
                    )
            )
            .RequireRoleOf<ChangeSettings>()
            .WithTags("Settings")
            .WithSummary("Replace the plant's settings, with a reason");
        api.MapDelete(
                "/settings/history/{position:long}",
                (
                    long position,
                    string reason,
                    ClaimsPrincipal user,
                    CommandBus commands,
                    CancellationToken cancellation
                ) => commands.SendAsync(new WithdrawSettings(position, reason, user.Actor()), cancellation)
            )
            .RequireRoleOf<WithdrawSettings>()
            .WithTags("Settings")
            .WithSummary("Withdraw the change of the settings at a position, and keep the later ones");
    }
}
