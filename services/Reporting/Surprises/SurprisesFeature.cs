using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.Reporting.LivePlan;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Surprises;

internal sealed record AlertList(IReadOnlyList<Alert> Alerts);

internal sealed class SurprisesFeature : IFeature
{
    public void AddServices(IServiceCollection services) =>
        services.AddSingleton<WebhookTarget>().AddSingleton<Alerts>().AddHostedService<WebhookSender>();

    public void MapRoutes(IEndpointRouteBuilder api) =>
        api.MapGet("/alerts", async (Alerts alerts, CancellationToken cancellation) =>
                new AlertList(await alerts.LatestAsync(LivePlanFeature.PageSize, cancellation))
            )
            .WithTags("Components")
            .WithSummary(
                "The latest 1,000 alerts, newest first. /components?flag=surprise lists what still awaits review"
            );
}
