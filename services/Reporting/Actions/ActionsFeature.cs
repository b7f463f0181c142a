using System.Security.Claims;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Reporting.Exports;
using RbiPlatform.Reporting.Webhooks;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Reporting.Actions;

/// <summary>
/// Actions. DesignOptimization records them; their routes are here, so that a client needs one address.
/// </summary>
internal sealed class ActionsFeature : IFeature
{
    public void AddServices(IServiceCollection services) =>
        services.AddSingleton<ActionQueries>().AddSingleton<IWebhookOutbox, ActionOutbox>();

    public void MapRoutes(IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("/actions").WithTags("Actions");
        routes
            .MapGet(
                "",
                async ([AsParameters] ActionFilter filter, ActionQueries queries, CancellationToken cancellation) =>
                    new ActionList(await queries.ListAsync(filter, cancellation))
            )
            .WithSummary("The actions: the open ones first, by date");
        routes.MapGet("/sheet", SheetAsync).WithSummary("The same as xlsx or csv, for maintenance to fill in");
        routes
            .MapGet("/{id}", (string id, ActionQueries queries, CancellationToken cancellation) =>
                queries.ActionAsync(id, cancellation)
            )
            .WithSummary("One action, with its history");
        routes
            .MapPost(
                "",
                (ActionRequest request, ClaimsPrincipal user, CommandBus commands, CancellationToken cancellation) =>
                    commands.SendAsync(new RaiseAction(request, user.Actor()), cancellation)
            )
            .RequireRoleOf<RaiseAction>()
            .WithSummary("Raise an action");
        routes
            .MapPost(
                "/updates",
                (ActionUpdateBatch batch, ClaimsPrincipal user, CommandBus commands, CancellationToken cancellation) =>
                    commands.SendAsync(new UpdateActions(batch.Updates, user.Actor()), cancellation)
            )
            .RequireRoleOf<UpdateActions>()
            .WithSummary(
                "Record work-order numbers, states, owners and notes. All or nothing, and sending it again is harmless"
            );
    }

    private static async Task<IResult> SheetAsync(
        [AsParameters] ActionFilter filter,
        ActionQueries queries,
        CancellationToken cancellation,
        string format = "xlsx"
    )
    {
        var sheet = ActionSheet.Of(await queries.ListAsync(filter, cancellation));
        using var file = new MemoryStream();
        switch (format)
        {
            case "xlsx":
                SheetFile.WriteWorkbook(file, sheet);
                break;
            case "csv":
                sheet.WriteCsv(file);
                break;
            default:
                throw new RefusedException($"'{format}' is not a format. Give xlsx or csv.");
        }

        return Results.File(
            file.ToArray(),
            format == "csv" ? SheetFile.CsvMediaType : SheetFile.WorkbookMediaType,
            $"actions.{format}"
        );
    }
}
