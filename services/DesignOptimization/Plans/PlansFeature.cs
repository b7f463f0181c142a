using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.DesignOptimization.Deciding;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.DesignOptimization.Plans;

/// <summary>Plans that are drafted, approved and issued. Reporting has their routes, and sends the commands here.</summary>
internal sealed class PlansFeature : IFeature
{
    public void AddServices(IServiceCollection services) =>
        services.AddSingleton<PlanFigures>().AddSingleton<StoredDecisions>();
}
