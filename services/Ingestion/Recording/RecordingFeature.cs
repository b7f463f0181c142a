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
    public void AddServices(IServiceCollection services)
    {
        services
            .AddSingleton<HistoryWriter>()
            .AddSingleton<StoredHistory>()
            .AddSingleton<HistoryPublisher>()
            .AddHostedService<RefreshScheduler>()
            .AddHostedService<RelayLagMeter>();
        services.AddHealthChecks().AddCheck<RelayHealth>("relay");
        services.AddSingleton<RelayHealth>().AddSingleton<RelayProgress>().AddSingleton<RelayWakeup>();

        services
            .AddMarten(provider =>
            {
                var options = new StoreOptions();
                FactStore.Configure(
                    options,
                    provider.GetRequiredService<NpgsqlDataSource>(),
                    IngestionService.Module.Schema
                );
                options.Projections.Wakeup = provider.GetRequiredService<RelayWakeup>();
                var isHeardOutside = provider.GetRequiredService<PlatformSetup>().IsHeardOutside;
                options.Events.Subscribe(
                    new HistoryRelay(provider.GetRequiredService<HistoryPublisher>, isHeardOutside)
                );

                // A fact that cannot be relayed must stop the relay, which shows, rather than be passed over.
                var errors = options.Projections.Errors;
                errors.SkipApplyErrors = false;
                errors.SkipSerializationErrors = false;
                errors.SkipUnknownEvents = false;
                options.Projections.LeadershipPollingTime = 1_000;
                options.Projections.AgentPauseTime = TimeSpan.FromSeconds(1);
                return options;
            })
            .AddAsyncDaemon(DaemonMode.HotCold);
        services.AddHostedService<RelayRestarter>();
    }

    public Task PrepareAsync(IServiceProvider services, CancellationToken cancellation) =>
        services
            .GetRequiredService<IDocumentStore>()
            .Storage.ApplyAllConfiguredChangesToDatabaseAsync(AutoCreate.CreateOrUpdate);

    public Task RebuildAsync(
        IServiceProvider services,
        LockedTransaction transaction,
        CancellationToken cancellation
    ) => HistoryIndex.RebuildAsync(transaction, cancellation);
}
