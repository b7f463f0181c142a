using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Status;

internal sealed class StatusFeature : IFeature
{
    public void AddServices(IServiceCollection services) =>
        services.AddHostedService<StalledCircuitReminder>().AddHostedService<LivePlanMeter>();
}
