using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.OnDemand;

internal sealed class OnDemandFeature : IFeature
{
    public void AddServices(IServiceCollection services) =>
        services.AddSingleton(_ => new ComputeQueue(new ComputeLimits()));
}
