using System.Security.Claims;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Rounds;
using RbiPlatform.Reporting.Drawings;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.FieldApp;

/// <summary>The field round: what a device takes with it, what it sends back, and who is to walk which walls.</summary>
internal sealed class RoundsFeature : IFeature
{
    public void AddServices(IServiceCollection services) =>
        services.AddSingleton<RoundQueries>().AddSingleton<RoundApp>();

    public void MapRoutes(IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Field round");
        routes
            .MapGet(
                "/round",
                ([AsParameters] RoundChoice choice, RoundQueries queries, CancellationToken cancellation) =>
                    queries.RoundAsync(choice, cancellation)
            )
            .WithSummary(
                "The walls of an assignment, a plan or a part of the plant in walking order, with their drawings"
            );
        routes
            .MapGet("/round/menu", MenuAsync)
            .WithSummary("The caller's assigned work, and the equipment and circuits that match a search");
        routes
            .MapPost("/round/entries", RecordAsync)
            .RequireRoleOf<RecordFieldEntries>()
            .WithSummary("Record readings, corrections, notes and missed points. Sending them again is harmless");
        routes
            .MapPost("/round/standings", StandingsAsync)
            .RequireRoleOf<GetEntryStandings>()
            .WithSummary("What has become of entries since they were sent, and who decided it. It records nothing");

        routes
            .MapGet("/assignments", async (RoundQueries queries, CancellationToken cancellation) =>
                new AssignmentList(await queries.AssignmentsAsync(cancellation))
            )
            .WithSummary("The work that is assigned, with its progress");
        routes
            .MapPost(
                "/assignments",
                (AssignmentRequest work, ClaimsPrincipal user, CommandBus commands, CancellationToken cancellation) =>
                    commands.SendAsync(new AssignWork(work, user.Actor()), cancellation)
            )
            .RequireRoleOf<AssignWork>()
            .WithSummary("Assign walls to an inspector");
        routes
            .MapDelete(
                "/assignments/{id}",
                (string id, ClaimsPrincipal user, CommandBus commands, CancellationToken cancellation) =>
                    commands.SendAsync(new EndAssignment(id, user.Actor()), cancellation)
            )
            .RequireRoleOf<EndAssignment>()
            .WithSummary("End an assignment");
    }

    /// <summary>A sign-in cookie cannot write through the API, so the page has addresses of its own.</summary>
    public void MapPages(WebApplication app)
    {
        var pages = app.MapGroup("").ExcludeFromDescription();
        pages.MapGet("/round", (RoundApp round, HttpContext context) => round.Page(context));
        pages.MapGet("/round-worker.js", (RoundApp round, HttpContext context) => round.Worker(context));
        pages.MapPost("/round/entries", RecordAsync).RequireRoleOf<RecordFieldEntries>();
        pages
            .MapPost(
                "/round/inspections",
                (InspectionBatch batch, ClaimsPrincipal user, CommandBus commands, CancellationToken cancellation) =>
                    commands.SendAsync(new RecordInspections(batch.Inspections, user.Actor()), cancellation)
            )
            .RequireRoleOf<RecordInspections>();
        pages.MapPost("/round/standings", StandingsAsync).RequireRoleOf<GetEntryStandings>();
        pages
            .MapPost(
                "/round/images",
                (HttpRequest request, NpgsqlDataSource database, CancellationToken cancellation) =>
                    ImageRoutes.SaveAsync(request, database, cancellation)
            )
            .RequireRoleOf<RecordFieldEntries>();
        pages.MapPost("/round/sign-out", () => Results.SignOut(authenticationSchemes: [Sessions.Scheme]));
    }

    /// <summary>The installed round takes its page from the device, so this is the request that it always makes.</summary>
    private static Task<RoundMenu> MenuAsync(
        string? search,
        HttpContext http,
        RoundQueries queries,
        CancellationToken cancellation
    )
    {
        UnitCookie.Renew(http);
        return queries.MenuAsync(http.User.Actor(), search, cancellation);
    }

    private static Task<EntryStandings> StandingsAsync(
        EntryKeys keys,
        CommandBus commands,
        CancellationToken cancellation
    ) => commands.SendAsync(new GetEntryStandings(keys.Entries), cancellation);

    private static Task<FieldEntryReceipt> RecordAsync(
        FieldEntryBatch batch,
        ClaimsPrincipal user,
        CommandBus commands,
        CancellationToken cancellation
    ) => commands.SendAsync(new RecordFieldEntries(batch.Entries, user.Actor()), cancellation);
}
