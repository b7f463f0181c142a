using System.Security.Claims;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Ingestion.Inspections;

/// <summary>Inspections that are not a thickness, and engineers' judgements. Either is withdrawn as a record of its equipment.</summary>
internal sealed class InspectionsFeature : IFeature
{
    public void MapRoutes(IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Equipment");
        routes
            .MapPost(
                "/inspections",
                (InspectionBatch batch, ClaimsPrincipal user, CommandBus commands, CancellationToken cancellation) =>
                    commands.SendAsync(new RecordInspections(batch.Inspections, user.Actor()), cancellation)
            )
            .RequireRoleOf<RecordInspections>()
            .WithSummary("Record inspections and work: all or none. Sending one again is harmless");
        routes
            .MapPost(
                "/inspections/corrections",
                (
                    InspectionCorrection correction,
                    ClaimsPrincipal user,
                    CommandBus commands,
                    CancellationToken cancellation
                ) => commands.SendAsync(new CorrectInspection(correction, user.Actor()), cancellation)
            )
            .RequireRoleOf<CorrectInspection>()
            .WithSummary("Correct an inspection. The original stays in history");
        routes
            .MapPost(
                "/inspections/exclusions",
                (
                    InspectionExclusion given,
                    ClaimsPrincipal user,
                    CommandBus commands,
                    CancellationToken cancellation
                ) =>
                    commands.SendAsync(
                        new ExcludeInspection(given.Equipment, given.Inspection, given.Reason, user.Actor()),
                        cancellation
                    )
            )
            .RequireRoleOf<ExcludeInspection>()
            .WithSummary("Keep an inspection on record, but let it count for nothing");
        routes
            .MapPost(
                "/judgements",
                (JudgementBatch batch, ClaimsPrincipal user, CommandBus commands, CancellationToken cancellation) =>
                    commands.SendAsync(new JudgeThreats(batch.Judgements, user.Actor()), cancellation)
            )
            .RequireRoleOf<JudgeThreats>()
            .WithSummary("Overrule or add threats, accept damage, or defer tasks: all or none");
    }
}
