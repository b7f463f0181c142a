using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.History;
using RbiPlatform.Host.Serving;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.Host.Operations;

/// <summary>The platform put together but not started, for work on a store that no service is using.</summary>
internal sealed class MaintenanceHost(WebApplication app) : IAsyncDisposable
{
    public NpgsqlDataSource Database => app.Services.GetRequiredService<NpgsqlDataSource>();

    public static async Task<MaintenanceHost> OpenAsync(Store store, CancellationToken cancellation)
    {
        var host = new MaintenanceHost(Build(store));
        await host.PrepareAsync(cancellation);
        return host;
    }

    /// <summary>Empties every result, and fills the indexes from history. The services compute the results when they next start.</summary>
    public async Task RebuildAsync(CancellationToken cancellation)
    {
        await using var transaction = await LockedTransaction.BeginAsync(Database, LockName.History, cancellation);
        foreach (var stage in app.Services.GetServices<IStage>())
        {
            await transaction.Sql.ExecuteAsync($"truncate {stage.Table} cascade", [], cancellation);
        }

        foreach (var feature in Services.All.SelectMany(service => service.Features))
        {
            await feature.RebuildAsync(app.Services, transaction, cancellation);
        }

        await transaction.CommitAndNotifyAsync(ChangeTopic.History, cancellation);
    }

    /// <summary>Unlike the other work here, this may be done while services run.</summary>
    public static async Task MigrateAsync(Store store, CancellationToken cancellation)
    {
        await using var app = Build(store);
        await StorePreparation.RunAsync(app.Services, cancellation);
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private static WebApplication Build(Store store)
    {
        var setup = new PlatformSetup(Services.All, Services.All, store.ConnectionString, null)
        {
            SetsFirstKey = false,
        };
        return Platform.Build(setup, "http://127.0.0.1:0");
    }

    private async Task PrepareAsync(CancellationToken cancellation)
    {
        var others = await Sql.On(Database)
            .ValueAsync<long>(
                "select count(*) from pg_stat_activity where datname = current_database() and application_name like $1 and application_name <> current_setting('application_name')",
                [$"{Platform.ApplicationName} %"],
                cancellation
            );
        if (others > 0)
        {
            throw new RefusedException("A service is using this database. Stop all of them first.");
        }

        await StorePreparation.RunAsync(app.Services, cancellation);
    }
}
