using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.Assessment.Jackets;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.Intake.Jackets;
using RbiPlatform.Reporting.OnDemand;
using RbiPlatform.Reporting.Records;
using RbiPlatform.Reporting.Replay;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Jackets;

internal sealed record JacketList(IReadOnlyList<JacketSummary> Jackets);

internal sealed class JacketsFeature : IFeature
{
    public void AddServices(IServiceCollection services) =>
        services
            .AddSingleton<JacketQueries>()
            .AddSingleton<ILiveReplay>(provider => provider.GetRequiredService<JacketQueries>());

    public void MapRoutes(IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("/jackets").WithTags("Jackets");
        routes
            .MapGet("", async (JacketQueries jackets, CancellationToken cancellation) =>
                new JacketList(await Live.CaughtUpAsync(() => jackets.AllAsync(cancellation), cancellation))
            )
            .WithSummary("Every jacket, in brief");
        routes
            .MapGet("/{id}", DescriptionAsync)
            .WithSummary("A jacket's settings and members, in the form that PUT takes");
        routes
            .MapGet("/{id}/plan", PlanAsync)
            .WithSummary("Its plan, which includes every record so far; or the plan as it was known on a day");
        routes
            .MapGet("/{id}/work-list", WorkListAsync)
            .Produces<string>(contentType: "text/csv")
            .WithSummary("Its planned inspections as CSV");
        routes
            .MapGet("/{id}/history", (string id, JacketQueries jackets, CancellationToken cancellation) =>
                jackets.HistoryAsync(id, cancellation)
            )
            .WithSummary("Every fact that has been recorded of it");
    }

    /// <summary>For the page's link, which has a session and no key.</summary>
    public void MapPages(WebApplication app) => app.MapGet("/jacket/work-list", WorkListAsync).ExcludeFromDescription();

    private static async Task<JacketDescription> DescriptionAsync(
        string id,
        JacketQueries jackets,
        CancellationToken cancellation
    )
    {
        var jacket = JacketHistory.From(await jackets.FactsAsync(id, cancellation))!;
        return new JacketDescription(jacket.Settings, jacket.Members);
    }

    private static Task<JacketPlan> PlanAsync(
        string id,
        DateOnly? knownOn,
        JacketQueries jackets,
        Computation computation
    ) => Live.CaughtUpAsync(() => jackets.ResultAsync(id, knownOn, computation), computation.Cancellation);

    private static async Task<IResult> WorkListAsync(
        string id,
        DateOnly? knownOn,
        string? unit,
        JacketQueries jackets,
        Computation computation
    )
    {
        using var csv = new MemoryStream();
        JacketWorkList.Write(csv, await PlanAsync(id, knownOn, jackets, computation), Unit.Asked(unit));
        return Results.File(csv.ToArray(), "text/csv", "jacket-work-list.csv");
    }
}
