using System.Security.Claims;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.Assessment;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History.Decisions;
using RbiPlatform.Reporting.LivePlan;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Reporting.Plans;

internal sealed record PlanRequest(
    string? Title = null,
    DateOnly? Until = null,
    PlantPart? Part = null,
    DateOnly? Shutdown = null
);

internal sealed record PlanTaskList(IReadOnlyList<TrackedTask> Tasks);

internal sealed record Approval(string Review);

internal sealed record PlanList(IReadOnlyList<Plan> Plans);

/// <param name="Closed">How many of the plan's items have been closed, on all pages.</param>
internal sealed record PlanItemPage(IReadOnlyList<TrackedItem> Items, int Total, int Closed);

/// <summary>Stored plans. DesignOptimization makes the decisions; their routes are here, so that a client needs one address.</summary>
internal sealed class PlansFeature : IFeature
{
    public void AddServices(IServiceCollection services) =>
        services
            .AddSingleton<LiveDates>()
            .AddSingleton<WallsInWindow>()
            .AddSingleton<PlanProgress>()
            .AddSingleton<TaskProgress>();

    public void MapRoutes(IEndpointRouteBuilder api)
    {
        var plans = api.MapGroup("/plans").WithTags("Plans");
        plans
            .MapGet("", async (PlanReader reader, CancellationToken cancellation) =>
                new PlanList(await reader.AllAsync(cancellation))
            )
            .WithSummary("Every plan, newest first");
        plans
            .MapGet("/{id}", (string id, PlanReader reader, CancellationToken cancellation) =>
                reader.PlanAsync(id, cancellation)
            )
            .WithSummary("A plan's basis and state");
        plans
            .MapGet("/{id}/equipment", async (string id, PlanReader reader, CancellationToken cancellation) =>
                new PlanEquipment(
                    await reader.EquipmentAsync((await reader.PlanAsync(id, cancellation)).Id, cancellation)
                )
            )
            .WithSummary("The risk of its equipment when it was drafted, in rank order");
        plans
            .MapGet("/{id}/items", ItemsAsync)
            .WithSummary("Its items in pages of 1,000, each with its outcome and the day on which it closed");
        plans
            .MapGet(
                "/{id}/tasks",
                async (string id, PlanReader reader, TaskProgress progress, CancellationToken cancellation) =>
                    new PlanTaskList(await progress.TrackAsync(await reader.PlanAsync(id, cancellation), cancellation))
            )
            .WithSummary("Its actions, jacket visits and hot spots, each with its outcome");

        plans
            .MapGet(
                "/{id}/due-sooner",
                async (string id, PlanReader reader, PlanProgress progress, CancellationToken cancellation) =>
                    await progress.DueSoonerAsync(await reader.PlanAsync(id, cancellation), cancellation)
            )
            .WithSummary("What the live plan now wants sooner than this plan does");

        plans
            .MapPost(
                "",
                (PlanRequest request, ClaimsPrincipal user, CommandBus commands, CancellationToken cancellation) =>
                    commands.SendAsync(
                        new DraftPlan(request.Title, request.Until, user.Actor())
                        {
                            Part = request.Part,
                            Shutdown = request.Shutdown,
                        },
                        cancellation
                    )
            )
            .RequireRoleOf<DraftPlan>()
            .WithSummary("Freeze the live plan as a draft, or one shutdown of the proposed campaign");
        plans
            .MapPost(
                "/{id}/approval",
                (
                    string id,
                    Approval approval,
                    ClaimsPrincipal user,
                    CommandBus commands,
                    CancellationToken cancellation
                ) => commands.SendAsync(new ApprovePlan(id, approval.Review, user.Actor()), cancellation)
            )
            .RequireRoleOf<ApprovePlan>()
            .WithSummary("Approve a draft, with the review of it and of its uncertainty factors");
        plans
            .MapPost(
                "/{id}/issue",
                (string id, ClaimsPrincipal user, CommandBus commands, CancellationToken cancellation) =>
                    commands.SendAsync(new IssuePlan(id, user.Actor()), cancellation)
            )
            .RequireRoleOf<IssuePlan>()
            .WithSummary("Issue an approved plan. It supersedes the last one for the same part and shutdown");
        plans
            .MapPost(
                "/{id}/withdrawal",
                (
                    string id,
                    ReasonGiven given,
                    ClaimsPrincipal user,
                    CommandBus commands,
                    CancellationToken cancellation
                ) => commands.SendAsync(new WithdrawPlan(id, given.Reason, user.Actor()), cancellation)
            )
            .RequireRoleOf<WithdrawPlan>()
            .WithSummary("Withdraw a plan, with a reason. It still replays");
    }

    private static async Task<PlanItemPage> ItemsAsync(
        string id,
        [AsParameters] ItemFilter filter,
        PlanReader reader,
        PlanProgress progress,
        CancellationToken cancellation,
        int page = 1
    )
    {
        Require.Within("page", page, 1, 1_000_000);
        var items = filter.Apply(await progress.TrackAsync(await reader.PlanAsync(id, cancellation), cancellation));
        return new PlanItemPage(
            [.. items.Skip((page - 1) * LivePlanFeature.PageSize).Take(LivePlanFeature.PageSize)],
            items.Count,
            items.Count(item => item.ClosedOn is not null)
        );
    }
}

internal sealed record PlanEquipment(IReadOnlyList<EquipmentStanding> Equipment);
