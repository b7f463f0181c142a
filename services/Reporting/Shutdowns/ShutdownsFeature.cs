using System.Security.Claims;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.Assessment;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Shutdowns;
using RbiPlatform.History.Decisions;
using RbiPlatform.Reporting.Equipment;
using RbiPlatform.Reporting.OnDemand;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Reporting.Shutdowns;

/// <summary>Each shutdown's scope, its pins, and moves of its date.</summary>
internal sealed class ShutdownsFeature : IFeature
{
    public void AddServices(IServiceCollection services) => services.AddSingleton<ShutdownQueries>();

    public void MapRoutes(IEndpointRouteBuilder api)
    {
        var all = api.MapGroup("").WithTags("Shutdowns");
        all.MapGet("/shutdowns", ProposalAsync)
            .Produces<LiveScope>()
            .WithSummary("Today's proposal for all coming shutdowns. As csv or xlsx, the work on stream by month");
        all.MapGet("/plans/{id}/scope", FrozenAsync)
            .Produces<ShutdownStanding>()
            .WithSummary("The scope that a shutdown's plan froze, with each item's outcome, as json, csv or xlsx");

        var one = all.MapGroup("/shutdowns/{date}");
        one.MapGet("", StandingAsync)
            .Produces<ShutdownStanding>()
            .WithSummary("Its scope, as json, csv or xlsx: proposed, or frozen with the changes to approve");
        one.MapGet("/slip", SlipAsync)
            .Produces<SlipStudy>()
            .WithSummary("What moving it to another day would mean, as json, csv or xlsx. Nothing is recorded");
        one.MapPost(
                "/pins",
                (
                    DateOnly date,
                    PinRequest pin,
                    ClaimsPrincipal user,
                    CommandBus commands,
                    CancellationToken cancellation
                ) => commands.SendAsync(new PinWork(date, pin, user.Actor()), cancellation)
            )
            .RequireRoleOf<PinWork>()
            .WithSummary("Pin work in or out with a reason, or take a pin away");
        one.MapPost(
                "/move",
                (
                    DateOnly date,
                    MoveRequest move,
                    ClaimsPrincipal user,
                    CommandBus commands,
                    CancellationToken cancellation
                ) => commands.SendAsync(new RequestShutdownMove(date, move, user.Actor()), cancellation)
            )
            .RequireRoleOf<RequestShutdownMove>()
            .WithSummary("Ask to move it to another day");
        one.MapPost(
                "/move/decision",
                (
                    DateOnly date,
                    MoveDecision decision,
                    ClaimsPrincipal user,
                    CommandBus commands,
                    CancellationToken cancellation
                ) => commands.SendAsync(new DecideShutdownMove(date, decision, user.Actor()), cancellation)
            )
            .RequireRoleOf<DecideShutdownMove>()
            .WithSummary("Approve or decline that move. An approval moves the shutdown's plans and pins too");
    }

    private static async Task<IResult> ProposalAsync(
        string? format,
        string? unit,
        ShutdownQueries queries,
        Computation computation
    )
    {
        var live = await queries.RequireLiveAsync(computation);
        return SheetResults.Of(format, "on-stream", live, () => ScopeExports.OnStream(live.Proposal, Unit.Asked(unit)));
    }

    private static async Task<IResult> StandingAsync(
        DateOnly date,
        string? format,
        string? unit,
        ShutdownQueries queries,
        Computation computation
    ) => Answer(await queries.StandingAsync(date, computation), format, Unit.Asked(unit));

    private static async Task<IResult> FrozenAsync(
        string id,
        string? format,
        string? unit,
        PlanReader plans,
        ShutdownQueries queries,
        CancellationToken cancellation
    ) =>
        Answer(
            await queries.FrozenAsync(await plans.PlanAsync(id, cancellation), cancellation),
            format,
            Unit.Asked(unit)
        );

    private static async Task<IResult> SlipAsync(
        DateOnly date,
        DateOnly to,
        string? format,
        ShutdownQueries queries,
        Computation computation
    )
    {
        var study = await queries.SlipAsync(date, to, computation);
        return SheetResults.Of(format, $"slip-{to.Iso()}", study, () => ScopeExports.Slip(study));
    }

    private static IResult Answer(ShutdownStanding standing, string? format, Unit unit) =>
        SheetResults.Of(
            format,
            $"scope-{standing.Scope.Date.Iso()}-{standing.Plan ?? "proposed"}",
            standing,
            () => ScopeExports.Scope(standing, unit),
            output => ScopeExports.WriteWorkbook(output, standing, unit)
        );
}
