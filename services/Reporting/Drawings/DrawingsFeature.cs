using System.Security.Claims;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;
using RbiPlatform.History;
using RbiPlatform.History.Rounds;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Reporting.Drawings;

/// <param name="Image">The id that <c>POST /images</c> gave.</param>
internal sealed record DrawingRequest(string Title, string Image, string? Site = null, string? ProcessUnit = null);

internal sealed record DrawingList(IReadOnlyList<Drawing> Drawings);

/// <summary>Photos, and the drawings of equipment with their markers.</summary>
internal sealed class DrawingsFeature : IFeature
{
    public void MapRoutes(IEndpointRouteBuilder api)
    {
        var images = api.MapGroup("/images").WithTags("Drawings and photos");
        images
            .MapPost("", ImageRoutes.SaveAsync)
            .RequireRoleOf<RecordFieldEntries>()
            .WithSummary("Store the body, which is a PNG, JPEG or WebP image of at most 10 MB");
        images.MapGet("/{id}", ImageRoutes.ServeAsync).WithSummary("A photo or a drawing");

        var drawings = api.MapGroup("/equipment/{id}/drawings").WithTags("Drawings and photos");
        drawings
            .MapGet("", async (string id, HistoryReader history, CancellationToken cancellation) =>
                new DrawingList(await history.DrawingsAsync([id], cancellation))
            )
            .WithSummary("Its drawings, with their markers");

        drawings.MapPost("", AddAsync).RequireRoleOf<AddDrawing>().WithSummary("Add a stored image as a drawing");
        drawings
            .MapDelete(
                "/{drawing}",
                (
                    string id,
                    string drawing,
                    ClaimsPrincipal user,
                    CommandBus commands,
                    CancellationToken cancellation
                ) => commands.SendAsync(new RemoveDrawing(id, drawing, user.Actor()), cancellation)
            )
            .RequireRoleOf<RemoveDrawing>()
            .WithSummary("Remove a drawing");
        drawings
            .MapPut(
                "/{drawing}/markers/{component}",
                (
                    string id,
                    string drawing,
                    string component,
                    Spot at,
                    ClaimsPrincipal user,
                    CommandBus commands,
                    CancellationToken cancellation
                ) => commands.SendAsync(new PlaceMarker(id, drawing, component, at, user.Actor()), cancellation)
            )
            .RequireRoleOf<PlaceMarker>()
            .WithSummary("Place or move a wall's marker");
        drawings
            .MapDelete(
                "/{drawing}/markers/{component}",
                (
                    string id,
                    string drawing,
                    string component,
                    ClaimsPrincipal user,
                    CommandBus commands,
                    CancellationToken cancellation
                ) => commands.SendAsync(new PlaceMarker(id, drawing, component, null, user.Actor()), cancellation)
            )
            .RequireRoleOf<PlaceMarker>()
            .WithSummary("Take a marker off");
    }

    private static Task<DrawingAdded> AddAsync(
        string id,
        DrawingRequest request,
        ClaimsPrincipal user,
        CommandBus commands,
        CancellationToken cancellation
    ) =>
        commands.SendAsync(
            new AddDrawing(
                new Place(request.Site, request.ProcessUnit, id),
                request.Title,
                request.Image,
                user.Actor()
            ),
            cancellation
        );
}
