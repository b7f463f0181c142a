using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.ServiceDefaults.Http;

/// <summary>What the API of every process has in common.</summary>
internal static class Api
{
    public static void AddApi(this IServiceCollection services)
    {
        services.AddProblemDetails();
        services.AddApiDocs();
        services.Configure<RouteHandlerOptions>(options => options.ThrowOnBadRequest = true);
        services.ConfigureHttpJsonOptions(options =>
        {
            options.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
            options.SerializerOptions.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
        });
    }

    public static RouteGroupBuilder MapApi(this WebApplication app)
    {
        app.MapApiDocs();
        var api = app.MapGroup("/api/v1")
            .AddEndpointFilterFactory(RouteIds.Decoding)
            .AddEndpointFilter(IdempotencyKey.ReadAsync);
        api.MapGet("/status", StatusAsync)
            .RequireRoleOf<GetPlatformStatus>()
            .WithTags("Platform")
            .WithSummary("How far the live plan has followed history, or history up to a position");
        return api;
    }

    /// <summary>Only Reporting knows what the dashboard shows. While it does not answer, no circuit counts as up to date.</summary>
    private static async Task<PlatformStatus> StatusAsync(
        long? position,
        CommandDispatcher commands,
        HistoryReader history,
        CancellationToken cancellation
    )
    {
        try
        {
            return await commands.SendAsync(new GetPlatformStatus(position), TimeSpan.FromSeconds(3), cancellation);
        }
        catch (ServiceUnavailableException)
        {
            var circuits = await history.KeysAsync(StreamKind.Circuit, cancellation);
            return new PlatformStatus(await history.PositionAsync(cancellation), circuits.Count, circuits.Count, 0);
        }
    }
}
