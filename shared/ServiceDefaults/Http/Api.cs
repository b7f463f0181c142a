using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Hosting;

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
        var api = app.MapGroup("/api/v1").AddEndpointFilterFactory(RouteIds.Decoding);
        api.MapGet(
                "/status",
                (long? position, NpgsqlDataSource database, TimeProvider clock, CancellationToken cancellation) =>
                    CircuitResults.StatusAsync(
                        Sql.On(database),
                        position ?? HistoryReader.Now,
                        clock.Today(),
                        cancellation
                    )
            )
            .RequireRole(Roles.Viewer)
            .WithTags("Platform")
            .WithSummary("How far the live plan has followed history, or history up to a position");
        return api;
    }
}
