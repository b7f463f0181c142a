using System.Security.Claims;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Ingestion.Operating;

/// <summary>The body of a post of process samples, for OpenAPI. Any table that a file may be is taken too.</summary>
internal sealed record ProcessSamples(IReadOnlyList<ProcessSample> Samples);

internal sealed record ProcessSample(
    string Tag,
    DateTimeOffset Time,
    Contracts.Equipment.CellValue Value,
    string? Unit = null,
    string? Quality = null
);

/// <summary>Operating windows, process samples, the judgement of excursions, and changes of operation. A file of windows or samples is an import.</summary>
internal sealed class OperatingFeature : IFeature
{
    public void AddServices(IServiceCollection services)
    {
        services.AddSingleton<ProcessQueue>().AddHostedService(provider => provider.GetRequiredService<ProcessQueue>());
        services.AddHealthChecks().AddCheck<ProcessQueue>("process");
    }

    public void MapRoutes(IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Process");
        routes
            .MapPost(
                "/windows",
                (WindowsEdit edit, ClaimsPrincipal user, CommandBus commands, CancellationToken cancellation) =>
                    commands.SendAsync(new SetWindows(edit, user.Actor()), cancellation)
            )
            .RequireRoleOf<SetWindows>()
            .WithSummary("Add operating windows, or change them: all or none");
        routes
            .MapPost(
                "/windows/{id}/remove",
                (
                    string id,
                    ReasonGiven given,
                    ClaimsPrincipal user,
                    CommandBus commands,
                    CancellationToken cancellation
                ) => commands.SendAsync(new RemoveWindow(id, given.Reason, user.Actor()), cancellation)
            )
            .RequireRoleOf<RemoveWindow>()
            .WithSummary("Remove a window. Its tag's data stay");
        routes
            .MapPost("/process/samples", RecordAsync)
            .RequireRoleOf<RecordProcessSamples>()
            .Accepts<ProcessSamples>("application/json", "text/csv")
            .WithSummary("Record process samples as daily summaries: all or none, and nothing twice");
        routes
            .MapPost(
                "/process/periods",
                (MarkedPeriod period, ClaimsPrincipal user, CommandBus commands, CancellationToken cancellation) =>
                    commands.SendAsync(new MarkPeriod(period, user.Actor()), cancellation)
            )
            .RequireRoleOf<MarkPeriod>()
            .WithSummary("Mark days on which an instrument was faulty, or the plant was shut down");
        routes
            .MapPost(
                "/excursions/close",
                (ExcursionJudgement given, ClaimsPrincipal user, CommandBus commands, CancellationToken cancellation) =>
                    commands.SendAsync(new CloseExcursions(given, user.Actor()), cancellation)
            )
            .RequireRoleOf<CloseExcursions>()
            .WithSummary("Close excursions with a judgement. Their exposure stays in the forecast");
        routes
            .MapPost(
                "/operating-changes",
                (ChangeDraft draft, ClaimsPrincipal user, CommandBus commands, CancellationToken cancellation) =>
                    commands.SendAsync(new DraftOperatingChange(draft, user.Actor()), cancellation)
            )
            .RequireRoleOf<DraftOperatingChange>()
            .WithSummary("Draft a change of service, pressure, temperature, material or throughput");
        routes
            .MapPost(
                "/operating-changes/{reference}/decide",
                (
                    string reference,
                    ChangeDecision decision,
                    ClaimsPrincipal user,
                    CommandBus commands,
                    CancellationToken cancellation
                ) => commands.SendAsync(new DecideOperatingChange(reference, decision, user.Actor()), cancellation)
            )
            .RequireRoleOf<DecideOperatingChange>()
            .WithSummary("Approve, apply or drop a change");
    }

    private static async Task<ProcessReceipt> RecordAsync(
        HttpRequest request,
        ClaimsPrincipal user,
        CommandBus commands,
        CancellationToken cancellation
    )
    {
        var body = await request.ReadBoundedAsync(
            bytes => IntakeLimits.Check("The request", bytes, IntakeLimits.BatchBytes, "bytes"),
            cancellation
        );
        return await commands.SendAsync(new RecordProcessSamples(body.ToArray(), user.Actor()), cancellation);
    }
}
