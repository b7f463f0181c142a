using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.DesignOptimization.Jobs;

/// <summary>Searches that run in the background. Reporting has their routes, and sends the commands here.</summary>
internal sealed class JobsFeature : IFeature
{
    public void AddServices(IServiceCollection services) =>
        services.AddSingleton<JobLog>().AddHostedService<JobRunner>();
}
