using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Ingestion.Images;

internal sealed class ImagesFeature : IFeature
{
    public void AddServices(IServiceCollection services) =>
        services.AddSingleton<ImageSweep>().AddHostedService(provider => provider.GetRequiredService<ImageSweep>());
}
