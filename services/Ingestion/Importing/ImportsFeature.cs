using System.Security.Claims;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.History;
using RbiPlatform.Intake;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Ingestion.Importing;

/// <summary>Files of readings and registers: preview, import and withdrawal, and the saved mappings of their headers.</summary>
internal sealed class ImportsFeature : IFeature
{
    public void AddServices(IServiceCollection services) => services.AddSingleton<Importer>();

    public void MapRoutes(IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Imports");
        routes
            .MapPost("/imports", ImportAsync)
            .RequireRole(Roles.Inspector)
            .Accepts<ImportForm>("multipart/form-data")
            .Produces<ImportReport>()
            .WithSummary("Import files, all or nothing; or preview them with dryRun")
            .WithDescription(
                "A refusal (422) carries the report too. Changing the register or the settings needs an engineer."
            );
        routes
            .MapGet(
                "/imports",
                async (HistoryReader history, NpgsqlDataSource database, CancellationToken cancellation) =>
                    new ImportList(
                        await history.ImportsAsync(cancellation),
                        await ImportReader.RunningAsync(Sql.On(database), cancellation)
                    )
            )
            .WithSummary("Past imports, and the progress of those under way");
        routes
            .MapPost(
                "/imports/{id:guid}/withdraw",
                (
                    Guid id,
                    ReasonGiven given,
                    ClaimsPrincipal user,
                    WithdrawImportHandler handler,
                    CancellationToken cancellation
                ) => handler.HandleAsync(new WithdrawImport(id, given.Reason, user.Actor()), cancellation)
            )
            .RequireRole(Roles.Engineer)
            .WithSummary("Take back all that an import brought");
        routes
            .MapGet("/mappings", async (HistoryReader history, CancellationToken cancellation) =>
                new MappingList(await history.MappingsAsync(cancellation))
            )
            .WithSummary("The saved mappings");
        routes
            .MapPut(
                "/mappings/{name}",
                (
                    string name,
                    Dictionary<string, string> meanings,
                    ClaimsPrincipal user,
                    SaveMappingHandler handler,
                    CancellationToken cancellation
                ) => handler.HandleAsync(new SaveMapping(name, meanings, user.Actor()), cancellation)
            )
            .RequireRole(Roles.Inspector)
            .WithSummary("Save meanings for headers under a name. An empty object removes the name");
    }

    private static async Task<IResult> ImportAsync(
        HttpRequest http,
        ClaimsPrincipal user,
        Importer importer,
        CancellationToken cancellation
    )
    {
        var request = await ImportForm.ReadAsync(http, user.Actor(), user.IsInRole(Roles.Engineer), cancellation);
        var report = await importer.RunAsync(request, cancellation);
        return report.Refused && !request.Options.DryRun
            ? Results.Problem(
                $"{IntakeResult.Summarise(report.Findings, report.Counts.Errors)}\nNothing was stored.",
                statusCode: StatusCodes.Status422UnprocessableEntity,
                extensions: [new KeyValuePair<string, object?>("report", report)]
            )
            : Results.Json(report);
    }
}
