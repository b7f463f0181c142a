using System.Security.Claims;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Ingestion.Equipment;

/// <summary>Changes to the equipment list. A file of them is an import.</summary>
internal sealed class EquipmentFeature : IFeature
{
    public void MapRoutes(IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Equipment");
        routes
            .MapPost(
                "/equipment-list",
                (EquipmentEdit edit, ClaimsPrincipal user, CommandBus commands, CancellationToken cancellation) =>
                    commands.SendAsync(new DescribeEquipment(edit, user.Actor()), cancellation)
            )
            .RequireRoleOf<DescribeEquipment>()
            .WithSummary("Add rows to the equipment list, or change their cells: all or none");
        routes
            .MapPost(
                "/equipment-list/{id}/remove",
                (
                    string id,
                    ReasonGiven given,
                    ClaimsPrincipal user,
                    CommandBus commands,
                    CancellationToken cancellation
                ) => commands.SendAsync(new UnlistEquipment(id, given.Reason, user.Actor()), cancellation)
            )
            .RequireRoleOf<UnlistEquipment>()
            .WithSummary("Take a row off the list. Its walls stay");
        routes
            .MapPost(
                "/equipment-records/{record:guid}/withdraw",
                (
                    Guid record,
                    string? equipment,
                    ReasonGiven given,
                    ClaimsPrincipal user,
                    CommandBus commands,
                    CancellationToken cancellation
                ) =>
                    commands.SendAsync(
                        new WithdrawEquipmentRecord(record, equipment, given.Reason, user.Actor()),
                        cancellation
                    )
            )
            .RequireRoleOf<WithdrawEquipmentRecord>()
            .WithSummary("Take back a record, for all the equipment that it names or for one piece");
    }
}
