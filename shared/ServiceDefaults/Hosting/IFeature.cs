using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.History;

namespace RbiPlatform.ServiceDefaults.Hosting;

/// <summary>A slice of a service. Every implementation in the service's assembly is found, as are its consumers, stages and handlers.</summary>
internal interface IFeature
{
    void AddServices(IServiceCollection services) { }

    /// <param name="api">The group under /api/v1.</param>
    void MapRoutes(IEndpointRouteBuilder api) { }

    /// <summary>For what lies outside the API.</summary>
    void MapPages(WebApplication app) { }

    /// <summary>Runs once the tables are migrated, before any request or message. Instances that start together take turns.</summary>
    Task PrepareAsync(IServiceProvider services, CancellationToken cancellation) => Task.CompletedTask;

    /// <summary>Brings the feature's own tables back to what history gives, while no service runs. Stages' tables are emptied for it.</summary>
    Task RebuildAsync(IServiceProvider services, LockedTransaction transaction, CancellationToken cancellation) =>
        Task.CompletedTask;
}
