using System.Diagnostics;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;
using RbiPlatform.Host.Embedded;

namespace RbiPlatform.EndToEnd.Tests.Harness;

/// <summary>A private RabbitMQ node, with its own port mapper, folders and ports, all on loopback.</summary>
internal sealed class Broker : IAsyncDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly int mapperPort = PostgresCluster.FreePort();
    private readonly int nodePort = PostgresCluster.FreePort();
    private readonly Process mapper;
    private Process? node;

    private Broker(string? tlsFolder)
    {
        var port = PostgresCluster.FreePort();
        var password = Guid.NewGuid().ToString("N");
        Address = new($"amqp://rbi:{password}@127.0.0.1:{port}/");
        folder.Write("plugins", "[].");
        var tls = tlsFolder is null
            ? ""
            : $"""
                listeners.ssl.1 = 127.0.0.1:{TlsPort}
                ssl_options.certfile = {tlsFolder}/server.pem
                ssl_options.keyfile = {tlsFolder}/server.key
                """;
        folder.Write(
            "rabbitmq.conf",
            $"""
            listeners.tcp.1 = 127.0.0.1:{port}
            distribution.listener.interface = 127.0.0.1
            default_user = rbi
            default_pass = {password}
            log.console = false
            max_message_size = 134217728
            {tls}
            """ + "\n"
        );
        mapper = Process.Start("epmd", ["-address", "127.0.0.1", "-port", $"{mapperPort}"]);
    }

    public Uri Address { get; }

    public int TlsPort { get; } = PostgresCluster.FreePort();

    /// <summary>The package's own script: the one on the path would switch to the system's user and folders.</summary>
    private static string Script =>
        Environment.GetEnvironmentVariable("RBI_RABBITMQ_SERVER") ?? "/usr/lib/rabbitmq/bin/rabbitmq-server";

    /// <param name="tlsFolder">Holds server.pem and server.key, for a second listener on <see cref="TlsPort"/>.</param>
    public static async Task<Broker> StartAsync(string? tlsFolder = null)
    {
        var broker = new Broker(tlsFolder);
        try
        {
            await broker.RestartAsync();
            return broker;
        }
        catch
        {
            await broker.DisposeAsync();
            throw;
        }
    }

    public Task<IConnection> ConnectAsync() =>
        ServiceDefaults.Messaging.BrokerConnection.Factory(Address).CreateConnectionAsync();

    /// <summary>Starts the node on the data that it had, and waits until it takes connections.</summary>
    public async Task RestartAsync()
    {
        node = Process.Start(
            new ProcessStartInfo("sh", ["-c", "exec \"$0\" >>\"$1\" 2>&1 </dev/null", Script, folder["console.log"]])
            {
                WorkingDirectory = folder.Path,
                Environment =
                {
                    ["HOME"] = folder.Path,
                    ["ERL_EPMD_PORT"] = $"{mapperPort}",
                    ["ERL_EPMD_ADDRESS"] = "127.0.0.1",
                    ["RABBITMQ_NODENAME"] = "rbi-test@localhost",
                    ["RABBITMQ_DIST_PORT"] = $"{nodePort}",
                    ["RABBITMQ_CONFIG_FILE"] = folder["rabbitmq.conf"],
                    ["RABBITMQ_CONF_ENV_FILE"] = folder["none.conf"],
                    ["RABBITMQ_ENABLED_PLUGINS_FILE"] = folder["plugins"],
                    ["RABBITMQ_MNESIA_BASE"] = folder["data"],
                    ["RABBITMQ_LOG_BASE"] = folder["log"],
                },
            }
        );
        await Eventually.TrueAsync("RabbitMQ takes connections", async () =>
        {
            Assert.False(
                node!.HasExited,
                node.HasExited ? $"RabbitMQ ended: {await File.ReadAllTextAsync(folder["console.log"])}" : ""
            );
            try
            {
                await using var connection = await ConnectAsync();
                return true;
            }
            catch (BrokerUnreachableException)
            {
                return false;
            }
        });
    }

    public async Task KillAsync()
    {
        if (node is not null)
        {
            node.Kill(entireProcessTree: true);
            await node.WaitForExitAsync();
        }
    }

    public async ValueTask DisposeAsync()
    {
        await KillAsync();
        mapper.Kill();
        await mapper.WaitForExitAsync();
        folder.Dispose();
    }
}
