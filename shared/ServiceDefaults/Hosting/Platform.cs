using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Npgsql;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Http;
using RbiPlatform.ServiceDefaults.Messaging;
using RbiPlatform.ServiceDefaults.Observability;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.ServiceDefaults.Hosting;

/// <summary>Builds a process that hosts some of the services.</summary>
internal static class Platform
{
    /// <summary>The program's assembly. With the process id, it also names the platform's connections in pg_stat_activity.</summary>
    public const string ApplicationName = "rbi";

    public static WebApplication Build(PlatformSetup setup, string urls)
    {
        // An installed tool starts in the user's folder, but its static assets lie beside the program.
        var builder = WebApplication.CreateBuilder(
            new WebApplicationOptions { ApplicationName = ApplicationName, ContentRootPath = AppContext.BaseDirectory }
        );
        builder.WebHost.UseUrls(urls).UseStaticWebAssets();
        builder
            .Services.AddSingleton(setup)
            .AddSingleton(setup.Clock)
            .AddSingleton(setup.Models)
            .AddSingleton(provider =>
                DatabasePool.Create(setup.Database, provider.GetRequiredService<ILogger<PlatformSetup>>())
            )
            .AddSingleton(provider => new HistoryReader(
                provider.GetRequiredService<NpgsqlDataSource>(),
                setup.Models.Newest
            ))
            .AddSingleton<DecisionStore>()
            .AddSingleton<PlantCampaignReader>()
            .AddSingleton<PlanReader>()
            .AddSingleton<ActionReader>()
            .AddSingleton<PlanSourceReader>()
            .AddSingleton<DesignJobReader>()
            .AddSingleton<StageServices>();
        builder.AddObservability(setup);
        builder.AddAccess();
        builder.AddTrustedProxies();
        builder.Services.AddApi();
        builder.Services.AddBus(setup);
        builder.Services.AddHostedService<OutdatedResultsSweep>().AddHostedService<StoreCaretaker>();
        builder
            .Services.AddSingleton<DiskWatch>()
            .AddHostedService(provider => provider.GetRequiredService<DiskWatch>());
        KeepThreadsForRequests(setup);
        foreach (var service in setup.Hosted)
        {
            foreach (var stage in service.Stages)
            {
                builder
                    .Services.AddSingleton(stage)
                    .AddSingleton(provider => (IStage)provider.GetRequiredService(stage));
            }

            foreach (var handler in service.Handlers)
            {
                object[] rule = [.. service.Rules.Where(candidate => candidate.Handler == handler)];
                builder.Services.AddSingleton(handler, provider =>
                    ActivatorUtilities.CreateInstance(provider, handler, rule)
                );
            }

            foreach (var feature in service.Features)
            {
                feature.AddServices(builder.Services);
            }
        }

        var app = builder.Build();
        app.UseTrustedProxies();
        app.UseProblemDetails();
        app.UseStaticFiles();
        app.UseAccess();
        app.MapHealth();
        var api = app.MapApi();
        foreach (var feature in setup.Hosted.SelectMany(service => service.Features))
        {
            feature.MapRoutes(api);
            feature.MapPages(app);
        }

        return app;
    }

    /// <summary>
    /// Computations fill pool threads, and the pool adds one only twice a second. Requests must not wait for that.
    /// </summary>
    private static void KeepThreadsForRequests(PlatformSetup setup)
    {
        ThreadPool.GetMinThreads(out var workers, out var ports);
        ThreadPool.SetMinThreads(
            Math.Max(workers, Environment.ProcessorCount + ConnectionBudget.MostComputations(setup.Database)),
            ports
        );
    }
}
