using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Reporting.OnDemand;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Replay;

/// <summary>Replays change nothing, so a viewer may ask for them.</summary>
internal sealed class ReplayFeature : IFeature
{
    public void AddServices(IServiceCollection services) =>
        services.AddSingleton<Replayer>().AddSingleton<HistoricalQueries>();

    public void MapRoutes(IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Replay");
        routes
            .MapGet("/replay", (Replayer replayer, Computation computation) => replayer.ReplayAsync(null, computation))
            .WithSummary("Compute the live results and every stored plan again from raw readings, and compare");
        routes
            .MapGet("/plans/{id}/replay", (string id, Replayer replayer, Computation computation) =>
                replayer.ReplayAsync(id, computation)
            )
            .WithSummary("The same for one plan, or for \"live\"");
        routes
            .MapPost(
                "/plans/{id}/what-if",
                (string id, Scenario scenario, HistoricalQueries queries, Computation computation) =>
                    queries.WhatIfAsync(id, scenario, computation)
            )
            .WithSummary("A plan, or \"live\", beside what it would be without some readings or with other settings");
        routes
            .MapGet(
                "/known-on/{date}",
                (
                    DateOnly date,
                    string? circuit,
                    bool? lateRecords,
                    HistoricalQueries queries,
                    Computation computation
                ) => queries.KnownOnAsync(date, lateRecords ?? false, circuit, computation)
            )
            .WithSummary("The plant as it was known on a date. With lateRecords, as it had been measured by then");
        routes
            .MapGet(
                "/components/{id}/investigation",
                (string id, string? reading, HistoricalQueries queries, Computation computation) =>
                    queries.InvestigateAsync(id, reading, computation)
            )
            .WithSummary("What a reading overturned. By default, the component's latest surprise");
    }
}
