using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Components.Server.Circuits;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.Dashboard.Shell;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Dashboard;

internal sealed class DashboardFeature : IFeature
{
    public void AddServices(IServiceCollection services)
    {
        // The settings editor sends a whole file in one message.
        services
            .AddRazorComponents()
            .AddInteractiveServerComponents()
            .AddHubOptions(hub => hub.MaximumReceiveMessageSize = 1 << 20);
        services.AddSingleton<CircuitHandler, BrowserMessageOrder>();
        services.AddCascadingAuthenticationState();
        services.AddScoped<Units>();
        services.AddSingleton<LiveChanges>().AddHostedService(provider => provider.GetRequiredService<LiveChanges>());
    }

    /// <summary>The policy keeps a page from loading anything from another host, or running a script that is not ours.</summary>
    public void MapPages(WebApplication app) =>
        app.MapRazorComponents<App>()
            .AddInteractiveServerRenderMode(options =>
                options.ContentSecurityFrameAncestorsPolicy =
                    "'none'; default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:"
            );
}
