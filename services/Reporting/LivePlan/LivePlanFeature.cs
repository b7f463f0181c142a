using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.Assessment;
using RbiPlatform.Contracts.Results;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.LivePlan;

/// <summary>The plan as it stands, which follows every reading.</summary>
internal sealed class LivePlanFeature : IFeature
{
    public const int PageSize = 1_000;

    public void AddServices(IServiceCollection services) => services.AddSingleton<LivePlanQueries>();

    public Task RebuildAsync(
        IServiceProvider services,
        LockedTransaction transaction,
        CancellationToken cancellation
    ) =>
        transaction.Sql.ExecuteAsync(
            "truncate reporting.components, reporting.parts, reporting.figures, reporting.failed_circuits, reporting.changes",
            [],
            cancellation
        );

    public void MapRoutes(IEndpointRouteBuilder api)
    {
        api.MapGet("/components", ListAsync)
            .WithTags("Components")
            .WithSummary("The live plan, in rank order unless sorted otherwise");
        api.MapGet("/circuits", async (LivePlanQueries plan, CancellationToken cancellation) =>
                new CircuitList(await plan.CircuitsAsync(cancellation))
            )
            .WithTags("Circuits")
            .WithSummary("Every circuit, with the parameters that its model uses");
        api.MapGet("/circuits/{id}", (string id, LivePlanQueries plan, CancellationToken cancellation) =>
                plan.CircuitAsync(id, cancellation)
            )
            .WithTags("Circuits")
            .WithSummary("One circuit");
        api.MapGet("/settings", async (HistoryReader history, CancellationToken cancellation) =>
                JsonElement.Parse(
                    (await history.SettingsAsync(HistoryReader.Now, cancellation)).Json,
                    new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true }
                )
            )
            .WithTags("Settings")
            .WithSummary("The plant's settings");
    }

    private static Task<ComponentPage> ListAsync(
        [AsParameters] ComponentFilter filter,
        LivePlanQueries plan,
        CancellationToken cancellation,
        int offset = 0,
        int limit = PageSize
    )
    {
        Require.Within("offset", offset, 0, int.MaxValue);
        Require.Within("limit", limit, 1, PageSize);
        return plan.PageAsync(filter, offset, limit, cancellation);
    }
}

internal sealed record CircuitList(IReadOnlyList<CircuitSummary> Circuits);
