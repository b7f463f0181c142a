using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.DesignOptimization.Jobs;

/// <summary>Searches that run in the background. Reporting has their routes, and sends the commands here.</summary>
internal sealed class JobsFeature : IFeature
{
    public string Schema =>
        $"create table if not exists {DesignJobReader.ProgressTable} (job text primary key, share float8 not null, crashes int not null)";

    public void AddServices(IServiceCollection services)
    {
        services.TryAddSingleton<DesignJobReader>();
        services.AddSingleton<JobLog>().AddHostedService<JobRunner>();
    }
}
