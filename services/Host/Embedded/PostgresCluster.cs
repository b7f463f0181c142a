using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Npgsql;
using RbiPlatform.Host.Cli;

namespace RbiPlatform.Host.Embedded;

/// <summary>A private PostgreSQL cluster in a data folder, on loopback, with a generated password.</summary>
internal sealed class PostgresCluster : IDisposable
{
    private const string Owner = "rbi";

    private readonly DataFolder folder;
    private readonly PostgresTools tools;
    private readonly string cluster;
    private readonly int port;

    private PostgresCluster(DataFolder folder)
    {
        this.folder = folder;
        cluster = DataFolder.Cluster(folder.Root);
        var password = folder.Prepare();
        var made = Path.Combine(cluster, "PG_VERSION");
        tools = PostgresTools.Find(
            File.Exists(made) ? int.Parse(File.ReadAllText(made), CultureInfo.InvariantCulture) : null
        );
        if (!File.Exists(made))
        {
            Create();
        }

        // A killed rbi leaves its cluster running, and the next one adopts it.
        port = RunningPort(folder.Root) ?? FreePort();
        ConnectionString = Address(port, password);
        EnsureRunning();
    }

    public string ConnectionString { get; }

    public string Folder => cluster;

    private string Log => Path.Combine(DataFolder.Postgres(folder.Root), "postgres.log");

    /// <summary>Creates the cluster if the folder has none, and starts or adopts it.</summary>
    public static PostgresCluster Open(string dataFolder)
    {
        var folder = new DataFolder(dataFolder);
        try
        {
            return new PostgresCluster(folder);
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    /// <summary>The connection string of a cluster that is running, without taking its folder. Null if none is.</summary>
    public static string? Running(string dataFolder) =>
        RunningPort(dataFolder) is { } port
            ? Address(port, File.ReadAllText(DataFolder.PasswordFile(dataFolder)))
            : null;

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public void EnsureRunning()
    {
        // The backends of a killed server hold its shared memory for a moment, and a new one refuses to start until they end.
        for (var attempt = 1; RunningPort(folder.Root) is null; attempt++)
        {
            var (code, output) = tools.Run(
                "pg_ctl",
                "start",
                "--wait",
                "--timeout=300",
                "-D",
                cluster,
                "-l",
                Log,
                "-o",
                $"-p {port}"
            );
            if (code != 0 && attempt == 20)
            {
                throw new CommandFailedException(
                    $"PostgreSQL did not start: {output}\n{string.Join('\n', File.ReadLines(Log).TakeLast(5))}\nIts log is {Log}."
                );
            }

            Thread.Sleep(code == 0 ? 0 : 500);
        }
    }

    /// <summary>Starts the cluster again whenever it dies, until cancelled. On a full disk that fails until space is freed.</summary>
    public async Task KeepRunningAsync(CancellationToken cancellation)
    {
        var isReported = false;
        while (!cancellation.IsCancellationRequested)
        {
            try
            {
                await Task.Run(EnsureRunning, CancellationToken.None);
                isReported = false;
            }
            catch (CommandFailedException failure)
            {
                if (!isReported)
                {
                    Terminal.Warn($"{failure.Message} rbi keeps trying to start it.");
                }

                isReported = true;
            }

            await Task.Delay(TimeSpan.FromSeconds(2), cancellation)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    public void Dispose()
    {
        tools.Run("pg_ctl", "stop", "--wait", "--mode=fast", "-D", cluster);
        folder.Dispose();
    }

    private static string Address(int port, string password) =>
        new NpgsqlConnectionStringBuilder
        {
            Host = "127.0.0.1",
            Port = port,
            Username = Owner,
            Password = password,
            Database = "postgres",
        }.ConnectionString;

    /// <summary>Made under another name and then moved, so that an interrupted first start leaves nothing half made.</summary>
    private void Create()
    {
        var draft = cluster + ".new";
        if (Directory.Exists(draft))
        {
            Directory.Delete(draft, recursive: true);
        }

        var (code, output) = tools.Run(
            "initdb",
            "-D",
            draft,
            "-U",
            Owner,
            $"--pwfile={DataFolder.PasswordFile(folder.Root)}",
            "--auth=scram-sha-256",
            "--encoding=UTF8",
            "--locale=C",
            "--data-checksums"
        );
        if (code != 0)
        {
            throw new CommandFailedException($"PostgreSQL could not create a cluster in {folder.Root}: {output}");
        }

        File.AppendAllLines(
            Path.Combine(draft, "postgresql.conf"),
            [
                "listen_addresses = '127.0.0.1'",
                "unix_socket_directories = ''",
                "max_connections = 200",
                "shared_buffers = 256MB",
                "max_wal_size = 2GB",
                "work_mem = 16MB",
                "random_page_cost = 1.5",
                "jit = off",
                "max_parallel_workers_per_gather = 0",
            ]
        );
        Directory.Move(draft, cluster);
    }

    /// <summary>The port in the server's pid file, if something answers there. A process id alone may be a zombie's, or reused.</summary>
    private static int? RunningPort(string dataFolder)
    {
        try
        {
            var listed = int.Parse(
                File.ReadLines(Path.Combine(DataFolder.Cluster(dataFolder), "postmaster.pid")).ElementAt(3),
                CultureInfo.InvariantCulture
            );
            using var probe = new TcpClient("127.0.0.1", listed);
            return listed;
        }
        catch (Exception error)
            when (error is IOException or SocketException or ArgumentOutOfRangeException or FormatException)
        {
            return null;
        }
    }
}
