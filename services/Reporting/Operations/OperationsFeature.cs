using MassTransit;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Npgsql;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Http;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Reporting.Operations;

internal sealed record FailedMessageList(IReadOnlyList<FailedMessage> Messages);

internal sealed class OperationsFeature : IFeature
{
    public void MapRoutes(IEndpointRouteBuilder api)
    {
        var failed = api.MapGroup("/failed-messages").WithTags("Platform").RequireRole(Roles.Admin);
        failed
            .MapGet("", async (FailedMessages messages, CancellationToken cancellation) =>
                new FailedMessageList(await messages.ListAsync(cancellation))
            )
            .WithSummary("The latest 200 messages that a service could not read or carry out");
        failed
            .MapPost(
                "/{id:long}/retry",
                (
                    long id,
                    FailedMessages messages,
                    IBus bus,
                    NpgsqlDataSource database,
                    CancellationToken cancellation
                ) =>
                    IdempotencyKey.OnceAsync(
                        database,
                        $"retry {id}",
                        () => messages.RetryAsync(id, bus, cancellation),
                        cancellation
                    )
            )
            .WithSummary("Send one to its queue again");
        failed
            .MapDelete(
                "/{id:long}",
                (long id, FailedMessages messages, NpgsqlDataSource database, CancellationToken cancellation) =>
                    IdempotencyKey.OnceAsync(
                        database,
                        $"discard {id}",
                        () => messages.DiscardAsync(id, cancellation),
                        cancellation
                    )
            )
            .WithSummary("Discard one");
    }
}
