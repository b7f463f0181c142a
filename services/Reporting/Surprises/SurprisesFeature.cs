using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.Assessment;
using RbiPlatform.Reporting.LivePlan;
using RbiPlatform.Reporting.Webhooks;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Surprises;

internal sealed record AlertList(IReadOnlyList<Alert> Alerts);

internal sealed class SurprisesFeature : IFeature
{
    public void AddServices(IServiceCollection services) =>
        services
            .AddSingleton<WebhookTarget>()
            .AddSingleton<Alerts>()
            .AddSingleton<IWebhookOutbox, AlertOutbox>()
            .AddHostedService<WebhookSender>();

    public void MapRoutes(IEndpointRouteBuilder api) =>
        api.MapGet("/alerts", ListAsync)
            .WithTags("Components")
            .WithSummary("The alerts in pages of 1,000, newest first, each with the time at which it was resolved");

    private static async Task<AlertList> ListAsync(
        Alerts alerts,
        CancellationToken cancellation,
        bool open = false,
        int page = 1
    )
    {
        Require.Within("page", page, 1, 1_000_000);
        return new AlertList(
            await alerts.LatestAsync(
                open,
                (page - 1) * LivePlanFeature.PageSize,
                LivePlanFeature.PageSize,
                cancellation
            )
        );
    }
}
