using System.Diagnostics;
using System.Globalization;
using Npgsql;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History;
using RbiPlatform.Host.Embedded;
using RbiPlatform.Host.Serving;

namespace RbiPlatform.EndToEnd.Tests.Faults;

/// <summary>Two instances of every service, with a broker and a database that no other test uses, so that any of them can be killed.</summary>
internal sealed class Site : IAsyncDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly PostgresCluster postgres;

    private Site(Broker broker)
    {
        Broker = broker;
        postgres = PostgresCluster.Open(folder.Path);
    }

    public Broker Broker { get; }

    public TestPlatform Platform { get; private set; } = null!;

    public static async Task<Site> StartAsync()
    {
        var site = new Site(await Broker.StartAsync());
        site.Platform = await TestPlatform.StartApartAsync(
            site.Broker,
            database: site.postgres.ConnectionString,
            instances: 2
        );
        return site;
    }

    /// <summary>Kills the server of a data folder that this test made, as a power cut would.</summary>
    public static async Task KillPostgresAsync(string dataFolder)
    {
        var id = int.Parse(
            File.ReadLines(Path.Combine(DataFolder.Cluster(dataFolder), "postmaster.pid")).First(),
            CultureInfo.InvariantCulture
        );
        Process.GetProcessById(id).Kill(entireProcessTree: true);
        await Task.Delay(500);
    }

    public IEnumerable<int> InstancesOf(string service) =>
        Enumerable.Range(0, Platform.Processes.Count).Where(i => Services.All[i % Services.All.Count].Name == service);

    /// <summary>The instance of Ingestion that holds Marten's lock, and so runs the relay. Our own locks have 64-bit keys.</summary>
    public async Task<int> LeaderAsync()
    {
        await using var database = NpgsqlDataSource.Create(postgres.ConnectionString);
        var holder = await Eventually.ValueAsync("an instance leads", () =>
            Sql.On(database)
                .ValueAsync<string>(
                    "select application_name from pg_locks join pg_stat_activity using (pid) where locktype = 'advisory' and granted and classid = 0",
                    [],
                    default
                )
        );
        return Platform.Processes.FindIndex(process =>
            holder.StartsWith($"rbi {process.Id} ", StringComparison.Ordinal)
        );
    }

    public async Task CrashPostgresAsync()
    {
        await KillPostgresAsync(folder.Path);
        await Task.Run(postgres.EnsureRunning);
    }

    public async ValueTask DisposeAsync()
    {
        await Platform.DisposeAsync();
        await Broker.DisposeAsync();
        postgres.Dispose();
        folder.Dispose();
    }
}
