using System.Security.Claims;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.Assessment.Shutdowns;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Shutdowns;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.Intake.Designs;
using RbiPlatform.Reporting.OnDemand;
using RbiPlatform.Reporting.Plans;
using RbiPlatform.Reporting.Replay;
using RbiPlatform.Reporting.Shutdowns;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Reporting.Designs;

internal sealed record DesignJobList(IReadOnlyList<DesignJob> Jobs);

/// <summary>The plant's proposed campaign, and design jobs.</summary>
internal sealed class DesignsFeature : IFeature
{
    public const int ListedJobs = 100;

    public void AddServices(IServiceCollection services)
    {
        services
            .AddSingleton<DesignReplay>()
            .AddSingleton<ILiveReplay>(provider => provider.GetRequiredService<DesignReplay>());
    }

    public void MapRoutes(IEndpointRouteBuilder api)
    {
        var campaign = api.MapGroup("/plant-campaign").WithTags("Designs");
        campaign
            .MapGet("", ProposedAsync)
            .WithSummary(
                "The readings that the budget could buy if it paid for nothing else. Each shutdown's scope chooses from them"
            );
        campaign
            .MapGet("/work-list", ReadingsAsync)
            .WithSummary("The readings in the coming shutdowns' scopes as CSV, to fill in and import");
        campaign
            .MapPut(
                "/terms",
                (PlantCampaignTerms terms, ClaimsPrincipal user, CommandBus commands, CancellationToken cancellation) =>
                    commands.SendAsync(new SetPlantCampaignTerms(terms, user.Actor()), cancellation)
            )
            .RequireRoleOf<SetPlantCampaignTerms>()
            .WithSummary("Set the shutdown dates and the budget");
        campaign
            .MapDelete("/terms", (ClaimsPrincipal user, CommandBus commands, CancellationToken cancellation) =>
                commands.SendAsync(new SetPlantCampaignTerms(null, user.Actor()), cancellation)
            )
            .RequireRoleOf<SetPlantCampaignTerms>()
            .WithSummary("Stop proposing a campaign");

        var jobs = api.MapGroup("/design-jobs").WithTags("Designs");
        jobs.MapGet("", async (DesignJobReader reader, CancellationToken cancellation) =>
                new DesignJobList(await reader.LatestAsync(ListedJobs, cancellation))
            )
            .WithSummary("The latest 100 jobs, newest first, without their long lists");
        jobs.MapGet("/{id}", (string id, DesignJobReader reader, CancellationToken cancellation) =>
                reader.JobAsync(id, cancellation)
            )
            .WithSummary("A job's progress, or its result");
        jobs.MapGet(
                "/{id}/work-list",
                async (string id, string? unit, DesignJobReader reader, CancellationToken cancellation) =>
                {
                    var job = await reader.JobAsync(id, cancellation);
                    return job.Request.Outlook is null
                        ? WorkList(job.Id, job.Design, job.Campaign, Unit.Asked(unit))
                        : throw new RefusedException(
                            $"Job {job.Id} is an outlook, which has no work list.",
                            RefusalKind.Conflict
                        );
                }
            )
            .WithSummary("Its result as CSV, to fill in and import");
        jobs.MapGet("/{id}/replay", (string id, DesignReplay replay, Computation computation) =>
                replay.JobAsync(id, computation)
            )
            .WithSummary("Compute a finished job again from raw readings, and compare");
        jobs.MapPost(
                "",
                (DesignJobRequest request, ClaimsPrincipal user, CommandBus commands, CancellationToken cancellation) =>
                    commands.SendAsync(new StartDesignJob(request, user.Actor()), cancellation)
            )
            .RequireRoleOf<StartDesignJob>()
            .WithSummary("Evaluate or search for a design, try out a campaign, or work out an outlook");
        jobs.MapPost(
                "/{id}/cancellation",
                (string id, ClaimsPrincipal user, CommandBus commands, CancellationToken cancellation) =>
                    commands.SendAsync(new CancelDesignJob(id, user.Actor()), cancellation)
            )
            .RequireRoleOf<CancelDesignJob>()
            .WithSummary("Cancel a job that has not ended");
    }

    private static async Task<ProposedCampaign> ProposedAsync(
        PlantCampaignReader reader,
        TimeProvider clock,
        CancellationToken cancellation
    ) =>
        await reader.ProposedAsync(clock.Today(), cancellation)
        ?? throw new RefusedException(
            "No campaign is proposed. Set shutdown dates and a budget first.",
            RefusalKind.NotFound
        );

    private static async Task<IResult> ReadingsAsync(
        string? unit,
        PlantCampaignReader reader,
        ShutdownQueries shutdowns,
        LiveDates walls,
        TimeProvider clock,
        Computation computation
    )
    {
        var campaign = (await ProposedAsync(reader, clock, computation.Cancellation)).Campaign;
        var dates = await walls.AllAsync(computation.Cancellation);
        var readings =
            from standing in await shutdowns.AllAsync(computation)
            from item in standing.Scope.Items
            where standing.Scope.Date >= clock.Today() && item.Id.Kind == WorkKinds.Reading
            let circuit = dates.GetValueOrDefault(item.Id.Subject).Circuit ?? ""
            select new CampaignItem(
                item.Id.Subject,
                circuit,
                standing.Scope.Date,
                0,
                0,
                default,
                ScopeWording.Why(item)
            );
        return WorkList(
            "campaign",
            null,
            campaign is null ? null : campaign with { Items = [.. readings] },
            Unit.Asked(unit)
        );
    }

    private static IResult WorkList(string name, InspectionDesign? design, PlantCampaign? campaign, Unit unit)
    {
        using var content = new MemoryStream();
        if (design is not null)
        {
            DesignSheets.WriteScheme(content, design, unit);
        }
        else
        {
            DesignSheets.WriteCampaign(
                content,
                campaign
                    ?? throw new RefusedException(
                        "There is no result to list yet. Ask again once it has been worked out.",
                        RefusalKind.Conflict
                    ),
                unit
            );
        }
        return Results.File(content.ToArray(), "text/csv", $"{name}.csv");
    }
}
