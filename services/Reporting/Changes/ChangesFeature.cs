using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Reporting.OnDemand;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Changes;

internal sealed class ChangesFeature : IFeature
{
    public void AddServices(IServiceCollection services) =>
        services.AddSingleton<ChangeQueries>().AddSingleton<OtherRecords>();

    public void MapRoutes(IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Plant");
        routes
            .MapGet(
                "/what-changed",
                (
                    DateOnly? from,
                    DateOnly? to,
                    [AsParameters] PlantPart part,
                    ChangeQueries queries,
                    Computation computation
                ) => queries.BetweenAsync(from, to, part, computation)
            )
            .WithSummary(
                "The walls whose risk, date or flags changed between two days, with the cause. By default, in the last week"
            );
        routes
            .MapGet(
                "/trend",
                (DateOnly? to, [AsParameters] PlantPart part, ChangeQueries queries, Computation computation) =>
                    queries.TrendAsync(to, part, computation)
            )
            .WithSummary("The counts of overdue, failed and high-risk walls over six months");
    }
}
