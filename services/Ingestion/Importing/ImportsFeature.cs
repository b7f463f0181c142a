using System.Security.Claims;
using System.Security.Cryptography;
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
using RbiPlatform.ServiceDefaults.Http;
using RbiPlatform.ServiceDefaults.Messaging;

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
            .RequireRoleOf<ImportUploads>()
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
                    CommandBus commands,
                    CancellationToken cancellation
                ) => commands.SendAsync(new WithdrawImport(id, given.Reason, user.Actor()), cancellation)
            )
            .RequireRoleOf<WithdrawImport>()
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
                    CommandBus commands,
                    CancellationToken cancellation
                ) => commands.SendAsync(new SaveMapping(name, meanings, user.Actor()), cancellation)
            )
            .RequireRoleOf<SaveMapping>()
            .WithSummary("Save meanings for headers under a name. An empty object removes the name");
    }

    private static async Task<IResult> ImportAsync(
        HttpRequest http,
        ClaimsPrincipal user,
        Importer importer,
        NpgsqlDataSource database,
        CancellationToken cancellation
    )
    {
        var request = await ImportForm.ReadAsync(http, user, cancellation);
        object[] identity =
        [
            request.Options,
            IdempotencyKey.Current is null ? [] : await HashesAsync(http.Form.Files, cancellation),
        ];
        var report = await IdempotencyKey.OnceAsync(
            database,
            identity,
            () => importer.RunAsync(request, cancellation),
            cancellation
        );
        return report.Refused && !request.Options.DryRun
            ? Results.Problem(
                $"{IntakeResult.Summarise(report.Findings, report.Counts.Errors)}\nNothing was stored.",
                statusCode: StatusCodes.Status422UnprocessableEntity,
                extensions: [new KeyValuePair<string, object?>("report", report)]
            )
            : Results.Json(report);
    }

    private static async Task<List<byte[]>> HashesAsync(IFormFileCollection files, CancellationToken cancellation)
    {
        var hashes = new List<byte[]>();
        foreach (var file in files)
        {
            await using var content = file.OpenReadStream();
            hashes.Add(await SHA256.HashDataAsync(content, cancellation));
        }

        return hashes;
    }
}
