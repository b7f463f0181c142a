using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.DesignOptimization.Campaigns;

internal sealed class CampaignsFeature : IFeature
{
    public void AddServices(IServiceCollection services) => services.TryAddSingleton<PlantCampaignReader>();
}
