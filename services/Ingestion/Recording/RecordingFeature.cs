using JasperFx;
using JasperFx.Events.Daemon;
using Marten;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Relay;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Ingestion.Recording;

/// <summary>The event store, and the relay that publishes from it.</summary>
internal sealed class RecordingFeature : IFeature
{
    public string Schema => HistoryIndex.Schema;

    public void AddServices(IServiceCollection services)
    {
        services.AddSingleton<Ledger>().AddSingleton<Announcer>().AddHostedService<DailyRefresh>();
        services.AddHealthChecks().AddCheck<RelayHealth>("relay");
        services.AddSingleton<RelayHealth>();
        services
            .AddMarten(provider =>
            {
                var options = new StoreOptions();
                FactStore.Configure(options, provider.GetRequiredService<NpgsqlDataSource>(), IngestionService.Module.Schema);
                options.Events.UseListenNotifyForEventAppends = true;
                options.Events.Subscribe(new HistoryRelay(provider.GetRequiredService<Announcer>));

                // A fact that cannot be relayed must stop the relay, which shows, rather than be passed over.
                var errors = options.Projections.Errors;
                (errors.SkipApplyErrors, errors.SkipSerializationErrors, errors.SkipUnknownEvents) = (false, false, false);
                (options.Projections.LeadershipPollingTime, options.Projections.AgentPauseTime) = (1_000, TimeSpan.FromSeconds(1));
                return options;
            })
            .AddAsyncDaemon(DaemonMode.HotCold);
    }

    public Task PrepareAsync(IServiceProvider services, CancellationToken cancellation) =>
        services.GetRequiredService<IDocumentStore>().Storage.ApplyAllConfiguredChangesToDatabaseAsync(AutoCreate.CreateOrUpdate);
}
