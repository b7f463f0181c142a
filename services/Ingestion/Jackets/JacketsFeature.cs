using System.Security.Claims;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Jackets;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Ingestion.Jackets;

internal sealed class JacketsFeature : IFeature
{
    public void MapRoutes(IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("/jackets/{id}").WithTags("Jackets");
        routes
            .MapPut("", DescribeAsync)
            .Accepts<JacketDescription>("application/json")
            .RequireRoleOf<DescribeJacket>()
            .WithSummary("Describe a jacket, or replace its settings and members (which needs a reason)");
        routes
            .MapPost(
                "/records",
                (
                    string id,
                    JsonElement body,
                    ClaimsPrincipal user,
                    CommandBus commands,
                    CancellationToken cancellation
                ) =>
                    commands.SendAsync(new AddJacketRecords(id, Parse<JacketRecords>(body), user.Actor()), cancellation)
            )
            .Accepts<JacketRecords>("application/json")
            .RequireRoleOf<AddJacketRecords>()
            .WithSummary(
                "Record inspections, findings, repairs and hurricanes. All or nothing; a repeated id is stored once"
            );
        routes
            .MapDelete(
                "/records/{record}",
                (
                    string id,
                    string record,
                    string reason,
                    ClaimsPrincipal user,
                    CommandBus commands,
                    CancellationToken cancellation
                ) => commands.SendAsync(new WithdrawJacketRecord(id, record, reason, user.Actor()), cancellation)
            )
            .RequireRoleOf<WithdrawJacketRecord>()
            .WithSummary("Withdraw a record that was made in error. It stays in the history");
    }

    private static Task<Receipt> DescribeAsync(
        string id,
        string? reason,
        JsonElement body,
        ClaimsPrincipal user,
        CommandBus commands,
        CancellationToken cancellation
    )
    {
        var (settings, members) = Parse<JacketDescription>(body);
        return commands.SendAsync(new DescribeJacket(id, settings, members, reason, user.Actor()), cancellation);
    }

    // Read as the files are, so that a null in place of a table is refused by its key.
    private static T Parse<T>(JsonElement body) =>
        StrictJson.Parse<T>(body.GetRawText(), "The body", JacketSettingsFile.Manual);
}
