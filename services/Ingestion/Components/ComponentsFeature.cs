using System.Security.Claims;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Fitness;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Ingestion.Components;

/// <param name="Values">The register columns to set. Those that are left out stay as they are.</param>
internal sealed record Revision(IReadOnlyList<string> Components, ComponentDetails Values, string? Reason);

internal sealed record ChangeBatch(IReadOnlyList<ComponentChange> Changes);

/// <summary>The register, and what happens in a component's life.</summary>
internal sealed class ComponentsFeature : IFeature
{
    public void MapRoutes(IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Components");
        routes
            .MapPut("/components/{id}", SaveAsync)
            .RequireRoleOf<SaveComponent>()
            .WithSummary("Register a component, or replace its register row (which needs a reason)");
        routes
            .MapPut(
                "/components/{id}/acceptance",
                (
                    string id,
                    AcceptanceRequest request,
                    ClaimsPrincipal user,
                    CommandBus commands,
                    CancellationToken cancellation
                ) => commands.SendAsync(new AcceptFitness(id, request, user.Actor()), cancellation)
            )
            .RequireRoleOf<AcceptFitness>()
            .WithSummary("Accept an assessment or a derating of a wall below its minimum. The caller is its approver");
        routes
            .MapDelete(
                "/components/{id}/acceptance",
                (string id, string reason, ClaimsPrincipal user, CommandBus commands, CancellationToken cancellation) =>
                    commands.SendAsync(new WithdrawFitness(id, reason, user.Actor()), cancellation)
            )
            .RequireRoleOf<WithdrawFitness>()
            .WithSummary("Withdraw it, with a reason");
        routes
            .MapPost(
                "/revisions",
                (Revision revision, ClaimsPrincipal user, CommandBus commands, CancellationToken cancellation) =>
                    commands.SendAsync(
                        new ReviseComponents(revision.Components, revision.Values, revision.Reason, user.Actor()),
                        cancellation
                    )
            )
            .RequireRoleOf<ReviseComponents>()
            .WithSummary("Set register columns of many components at once. All or nothing");
        routes
            .MapPost(
                "/changes",
                (ChangeBatch batch, ClaimsPrincipal user, CommandBus commands, CancellationToken cancellation) =>
                    commands.SendAsync(new RecordChanges(batch.Changes, user.Actor()), cancellation)
            )
            .RequireRoleOf<RecordChanges>()
            .WithSummary(
                "Correct, exclude, reinstate or confirm readings; replace, retire or defer components; withdraw any of these. All or nothing"
            );
        routes
            .MapPost(
                "/changes/preview",
                (ChangeBatch batch, ClaimsPrincipal user, CommandBus commands, CancellationToken cancellation) =>
                    commands.SendAsync(PreviewDecision.Of(new RecordChanges(batch.Changes, user.Actor())), cancellation)
            )
            .RequireRoleOf<PreviewDecision>()
            .WithSummary("What those changes would do to the walls. Nothing is recorded");
        routes
            .MapDelete(
                "/components/{id}/history/{position:long}",
                (
                    string id,
                    long position,
                    string reason,
                    ClaimsPrincipal user,
                    CommandBus commands,
                    CancellationToken cancellation
                ) => commands.SendAsync(new WithdrawRecord(id, position, reason, user.Actor()), cancellation)
            )
            .RequireRoleOf<WithdrawRecord>()
            .WithSummary("Withdraw one record of a component, as if it had never been made. The history keeps it");
    }

    private static Task<Receipt> SaveAsync(
        string id,
        string? reason,
        long? since,
        ComponentDetails details,
        ClaimsPrincipal user,
        CommandBus commands,
        CancellationToken cancellation
    ) =>
        details.Id is null || details.Id == id
            ? commands.SendAsync(
                new SaveComponent(details with { Id = id }, reason, user.Actor()) { Since = since },
                cancellation
            )
            : throw new RefusedException(
                $"The body's id '{details.Id}' is not the address's '{id}'. Make them the same, or leave the body's out."
            );
}
