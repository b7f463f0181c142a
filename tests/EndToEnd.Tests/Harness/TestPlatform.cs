using System.Text.Json;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Host.Serving;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.EndToEnd.Tests.Harness;

/// <summary>A running platform of real processes, with an admin's key.</summary>
internal sealed class TestPlatform : IAsyncDisposable
{
    private readonly Dictionary<string, string> environment;
    private string? program;
    private string[][] commands = [];

    private TestPlatform(IReadOnlyDictionary<string, string>? variables) =>
        environment = new(variables ?? new Dictionary<string, string>())
        {
            ["RBI_ADMIN_KEY"] = Key,
            ["RBI_API_KEY"] = Key,
        };

    public string Key { get; } = KeyStore.NewSecret();

    public ScratchFolder Folder { get; } = new();

    /// <summary>Where the services run apart, in the order of <see cref="Services.All"/>, once for each instance.</summary>
    public List<Rbi> Processes { get; } = [];

    /// <summary>One for each process. Paths are from the root.</summary>
    public List<HttpClient> Clients { get; } = [];

    /// <summary>Null where the platform has its own embedded cluster.</summary>
    public string? Database { get; private init; }

    /// <summary>Reporting: queries and the dashboard.</summary>
    public HttpClient Http => Clients[^1];

    /// <summary>The same as <see cref="Http"/> unless the services run apart.</summary>
    public HttpClient Ingestion => Clients[0];

    /// <summary>All services in one process, by default on an empty database.</summary>
    /// <param name="broker">Null for the bus in memory.</param>
    public static async Task<TestPlatform> StartAsync(
        IReadOnlyDictionary<string, string>? environment = null,
        Broker? broker = null,
        string? database = null
    )
    {
        var platform = new TestPlatform(environment) { Database = database ?? await Shared.NewDatabaseAsync() };
        return await platform.LaunchAsync([
            [
                "serve",
                "--database",
                platform.Database,
                .. broker is null ? [] : new[] { "--broker", $"{broker.Address}" },
            ],
        ]);
    }

    /// <summary>The same, from another build of rbi.</summary>
    public static async Task<TestPlatform> StartAsync(string program)
    {
        var platform = new TestPlatform(null) { Database = await Shared.NewDatabaseAsync(), program = program };
        return await platform.LaunchAsync([
            ["serve", "--database", platform.Database],
        ]);
    }

    /// <summary>A process for each instance of each service, on RabbitMQ.</summary>
    public static async Task<TestPlatform> StartApartAsync(
        Broker broker,
        IReadOnlyDictionary<string, string>? environment = null,
        string? database = null,
        int instances = 1
    )
    {
        var platform = new TestPlatform(environment) { Database = database ?? await Shared.NewDatabaseAsync() };
        return await platform.LaunchAsync([
            .. Enumerable
                .Repeat(Services.All, instances)
                .SelectMany(services => services)
                .Select(service =>
                    new[]
                    {
                        "serve",
                        "--services",
                        service.Name,
                        "--database",
                        platform.Database,
                        "--broker",
                        $"{broker.Address}",
                    }
                ),
        ]);
    }

    /// <summary>A process for each service, on RabbitMQ, each with a connection string of its own.</summary>
    public static Task<TestPlatform> StartApartAsync(Broker broker, Func<ServiceModule, string> database)
    {
        var commands = Services.All.Select(service =>
            new[]
            {
                "serve",
                "--services",
                service.Name,
                "--database",
                database(service),
                "--broker",
                $"{broker.Address}",
            }
        );
        return new TestPlatform(null).LaunchAsync([.. commands]);
    }

    /// <summary>With a cluster of its own.</summary>
    /// <param name="command">"serve" or "demo".</param>
    /// <param name="program">An installed rbi, which is then run from outside the checkout.</param>
    public static async Task<TestPlatform> StartEmbeddedAsync(string command, string? program = null)
    {
        var platform = new TestPlatform(null) { program = program };
        await platform.LaunchAsync([
            [command, "--data", platform.Folder["data"]],
        ]);
        await platform.SettleAsync();
        return platform;
    }

    /// <summary>Starts a process that has ended again, at the same address.</summary>
    public async Task ReviveAsync(int index)
    {
        Processes[index] = Launch([.. commands[index], "--urls", $"{Clients[index].BaseAddress}"]);
        await Processes[index].AddressAsync();
        await Clients[index].ReadyAsync();
    }

    /// <summary>Runs a command with the key. Give --server as <c>Http.BaseAddress</c> or <c>Ingestion.BaseAddress</c>.</summary>
    public Task<RbiResult> RunAsync(params string[] arguments) => Launch(arguments).FinishAsync();

    /// <summary>Runs a command against Reporting, and reads its JSON result.</summary>
    public async Task<T> AskAsync<T>(params string[] arguments) =>
        (await RunAsync([.. arguments, "--server", $"{Http.BaseAddress}", "--format", "json"])).Json<T>();

    /// <summary>Waits until the live plan includes everything that has been recorded so far.</summary>
    /// <param name="asking">Any process can say. By default, Reporting.</param>
    public async Task SettleAsync(HttpClient? asking = null)
    {
        long? position = null;
        await Eventually.TrueAsync("the plan catches up", async () =>
        {
            // Just after a crash of the database, a connection from before it may still be found dead.
            using var answer = await (asking ?? Http).GetAsync(
                $"/api/v1/status{(position is null ? "" : $"?position={position}")}"
            );
            var status =
                answer.StatusCode == System.Net.HttpStatusCode.ServiceUnavailable
                    ? null
                    : await answer.ReadAsync<PlatformStatus>();
            position ??= status?.Position;
            return status?.PendingCircuits == 0;
        });
    }

    /// <summary>Posts readings as a field app would, and waits until the plan includes them.</summary>
    public async Task PostReadingsAsync(params Reading[] readings)
    {
        await Ingestion.PostAsync<JsonElement>("/api/v1/readings", new { readings });
        await SettleAsync();
    }

    public Task<ComponentAssessment> ComponentAsync(string id) =>
        Http.GetAsync<ComponentAssessment>($"/api/v1/components/{Uri.EscapeDataString(id)}");

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(Processes.Select(process => process.DisposeAsync().AsTask()));
        foreach (var errors in Processes.Select(process => process.Errors.Trim()).Where(errors => errors.Length > 0))
        {
            TestContext.Current.TestOutputHelper?.WriteLine(
                string.Join('\n', errors.Split('\n').TakeLast(4).Select(line => line[..Math.Min(line.Length, 400)]))
            );
        }

        Folder.Dispose();
    }

    private Rbi Launch(string[] arguments) =>
        new(arguments, environment, program, program is null ? null : Folder.Path);

    private async Task<TestPlatform> LaunchAsync(string[][] servers)
    {
        commands = servers;
        Processes.AddRange(servers.Select(arguments => Launch([.. arguments, "--urls", "http://127.0.0.1:0"])));
        try
        {
            foreach (var process in Processes)
            {
                Clients.Add(Requests.Client(await process.AddressAsync(), Key));
                await Clients[^1].ReadyAsync();
            }

            return this;
        }
        catch
        {
            await DisposeAsync();
            throw;
        }
    }
}
