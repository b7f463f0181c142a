using System.Security.Claims;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;
using RbiPlatform.Assessment;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Http;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Ingestion.FieldReadings;

/// <summary>Readings from field apps, and the quarantine for those that cannot be stored.</summary>
internal sealed class FieldReadingsFeature : IFeature
{
    private const int PageSize = 100;

    public void AddServices(IServiceCollection services)
    {
        services.AddSingleton<BatchRecorder>().AddSingleton<PostQueue>().AddHostedService<Inbox>();
        services
            .AddSingleton<ReadingsQueue>()
            .AddHostedService(provider => provider.GetRequiredService<ReadingsQueue>());
        services.AddHealthChecks().AddCheck<ReadingsQueue>("readings");
    }

    public void MapRoutes(IEndpointRouteBuilder api)
    {
        api.MapPost("/readings", RecordAsync)
            .RequireRoleOf<RecordReadings>()
            .WithTags("Readings")
            .Accepts<ReadingBatch>("application/json")
            .Produces<BatchReceipt>()
            .Produces<BatchReceipt>(StatusCodes.Status202Accepted)
            .WithSummary("Record a batch of readings. Sending it again is harmless")
            .WithDescription(
                "200: all are stored. 202: some are in quarantine. 409: an id is stored with other content; that reading is in quarantine, and the rest are recorded."
            );

        api.MapGet("/quarantine", ListAsync)
            .WithTags("Readings")
            .WithSummary("The readings that wait in quarantine, in pages of 100");
        var quarantine = api.MapGroup("/quarantine").WithTags("Readings");
        quarantine
            .MapPost(
                "/{entry}/release",
                (
                    string entry,
                    ReleaseRequest request,
                    ClaimsPrincipal user,
                    CommandBus commands,
                    CancellationToken cancellation
                ) => commands.SendAsync(new ReleaseReading(entry, request, user.Actor()), cancellation)
            )
            .RequireRoleOf<ReleaseReading>()
            .WithSummary("Mend a reading in quarantine, and store it");
        quarantine
            .MapPost("/release", (ClaimsPrincipal user, CommandBus commands, CancellationToken cancellation) =>
                commands.SendAsync(new ReleaseValidReadings(user.Actor()), cancellation)
            )
            .RequireRoleOf<ReleaseValidReadings>()
            .WithSummary("Store every reading in quarantine that passes the checks by now");
        quarantine
            .MapPost(
                "/{entry}/discard",
                (
                    string entry,
                    ReasonGiven given,
                    ClaimsPrincipal user,
                    CommandBus commands,
                    CancellationToken cancellation
                ) => commands.SendAsync(new DiscardReading(entry, given.Reason, user.Actor()), cancellation)
            )
            .RequireRoleOf<DiscardReading>()
            .WithSummary("Take a reading out of quarantine unused");
        quarantine.MapGet("/discarded", ListDiscardedAsync).WithSummary("The discarded readings, in pages of 100");
        quarantine
            .MapPost(
                "/{entry}/restore",
                (
                    string entry,
                    ReasonGiven given,
                    ClaimsPrincipal user,
                    CommandBus commands,
                    CancellationToken cancellation
                ) => commands.SendAsync(new RestoreReading(entry, given.Reason, user.Actor()), cancellation)
            )
            .RequireRoleOf<RestoreReading>()
            .WithSummary("Withdraw a discard, so that the reading waits again");
    }

    private static Task<QuarantinePage> ListAsync(
        NpgsqlDataSource database,
        CancellationToken cancellation,
        int page = 1
    ) => QuarantineReader.PageAsync(Sql.On(database), Skipped(page), PageSize, cancellation);

    private static Task<DiscardedPage> ListDiscardedAsync(
        NpgsqlDataSource database,
        CancellationToken cancellation,
        int page = 1
    ) => QuarantineReader.DiscardedAsync(Sql.On(database), Skipped(page), PageSize, cancellation);

    private static int Skipped(int page)
    {
        Require.Within("page", page, 1, 1_000_000);
        return (page - 1) * PageSize;
    }

    private static async Task<IResult> RecordAsync(
        HttpRequest request,
        ClaimsPrincipal user,
        PostQueue posts,
        NpgsqlDataSource database,
        CancellationToken cancellation
    )
    {
        var batch = SentReadings.Parse(await request.ReadBoundedAsync(SentReadings.CheckSize, cancellation));
        var receipt = await IdempotencyKey.OnceAsync(
            database,
            batch.ConvertAll(sent => sent.Text),
            () => posts.RecordAsync(new SentBatch(batch, user.Actor()), cancellation),
            cancellation
        );
        var conflict = receipt.Quarantined.FirstOrDefault(held => held.Kind == QuarantineKind.Conflict);
        if (conflict is not null)
        {
            return Results.Problem(
                $"{conflict.Cause} {conflict.Remedy} That reading is in quarantine, and the rest of the batch is recorded.",
                statusCode: StatusCodes.Status409Conflict,
                extensions:
                [
                    new KeyValuePair<string, object?>("position", receipt.Position),
                    new KeyValuePair<string, object?>("stored", receipt.Stored),
                    new KeyValuePair<string, object?>("duplicates", receipt.Duplicates),
                    new KeyValuePair<string, object?>("quarantined", receipt.Quarantined),
                ]
            );
        }

        var status = receipt.Quarantined.Count > 0 ? StatusCodes.Status202Accepted : StatusCodes.Status200OK;
        return Results.Json(receipt, statusCode: status);
    }
}
