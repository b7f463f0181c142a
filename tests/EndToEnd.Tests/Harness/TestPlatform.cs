using System.Text.Json;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Host.Serving;
using RbiPlatform.ServiceDefaults.Access;

namespace RbiPlatform.EndToEnd.Tests.Harness;

/// <summary>A running platform of real processes, with an admin's key.</summary>
internal sealed class TestPlatform : IAsyncDisposable
{
    private readonly Dictionary<string, string> environment;
    private string? program;

    private TestPlatform(IReadOnlyDictionary<string, string>? variables) =>
        environment = new(variables ?? new Dictionary<string, string>()) { ["RBI_ADMIN_KEY"] = Key, ["RBI_API_KEY"] = Key };

    public string Key { get; } = KeyStore.NewSecret();

    public ScratchFolder Folder { get; } = new();

    public List<Rbi> Processes { get; } = [];

    /// <summary>Null where the platform has its own embedded cluster.</summary>
    public string? Database { get; private set; }

    /// <summary>Reporting: queries and the dashboard. Paths are from the root.</summary>
    public HttpClient Http { get; private set; } = null!;

    /// <summary>Ingestion. The same as <see cref="Http"/> unless the services run apart.</summary>
    public HttpClient Ingestion { get; private set; } = null!;

    /// <summary>All services in one process, on an empty database.</summary>
    /// <param name="broker">Null for the bus in memory.</param>
    public static async Task<TestPlatform> StartAsync(IReadOnlyDictionary<string, string>? environment = null, Broker? broker = null, string? database = null)
    {
        var platform = new TestPlatform(environment) { Database = database ?? await Shared.NewDatabaseAsync() };
        platform.Http = platform.Ingestion = await platform.AddProcessAsync(["serve", "--database", platform.Database, .. broker is null ? [] : new[] { "--broker", $"{broker.Address}" }]);
        return platform;
    }

    /// <summary>Five processes on RabbitMQ.</summary>
    public static async Task<TestPlatform> StartApartAsync(Broker broker, IReadOnlyDictionary<string, string>? environment = null)
    {
        var platform = new TestPlatform(environment) { Database = await Shared.NewDatabaseAsync() };
        var clients = await Task.WhenAll(Services.All.Select(service =>
            platform.AddProcessAsync(["serve", "--services", service.Name, "--database", platform.Database, "--broker", $"{broker.Address}"])));
        (platform.Ingestion, platform.Http) = (clients[0], clients[^1]);
        return platform;
    }

    /// <summary>With a cluster of its own.</summary>
    /// <param name="command">"serve" or "demo".</param>
    /// <param name="program">An installed rbi, which is then run from outside the checkout.</param>
    public static async Task<TestPlatform> StartEmbeddedAsync(string command, string? program = null)
    {
        var platform = new TestPlatform(null) { program = program };
        await platform.RestartEmbeddedAsync(command);
        return platform;
    }

    public async Task RestartEmbeddedAsync(string command)
    {
        Http = Ingestion = await AddProcessAsync([command, "--data", Folder["data"]]);
        await SettleAsync();
    }

    /// <summary>Runs a command with the key. Give --server as <c>Http.BaseAddress</c> or <c>Ingestion.BaseAddress</c>.</summary>
    public Task<RbiResult> RunAsync(params string[] arguments) => Launch(arguments).FinishAsync();

    /// <summary>Waits until the live plan includes everything that has been recorded so far.</summary>
    public async Task SettleAsync()
    {
        var position = (await Http.GetAsync<PlatformStatus>("/api/v1/status")).Position;
        await Eventually.TrueAsync("the plan catches up", async () => (await Http.GetAsync<PlatformStatus>($"/api/v1/status?position={position}")).PendingCircuits == 0);
    }

    /// <summary>Posts readings as a field app would, and waits until the plan includes them.</summary>
    public async Task PostReadingsAsync(params Reading[] readings)
    {
        await Ingestion.PostAsync<JsonElement>("/api/v1/readings", new { readings });
        await SettleAsync();
    }

    /// <summary>Runs a command against Reporting, and reads its JSON result.</summary>
    public async Task<T> AskAsync<T>(params string[] arguments) => (await RunAsync([.. arguments, "--server", $"{Http.BaseAddress}", "--format", "json"])).Json<T>();

    public Task<ComponentAssessment> ComponentAsync(string id) => Http.GetAsync<ComponentAssessment>($"/api/v1/components/{Uri.EscapeDataString(id)}");

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(Processes.Select(process => process.DisposeAsync().AsTask()));
        foreach (var errors in Processes.Select(process => process.Errors).Where(errors => errors.Trim().Length > 0))
        {
            TestContext.Current.TestOutputHelper?.WriteLine(errors);
        }

        Folder.Dispose();
    }

    private Rbi Launch(string[] arguments) => new(arguments, environment, program, program is null ? null : Folder.Path);

    private async Task<HttpClient> AddProcessAsync(string[] arguments)
    {
        var process = Launch([.. arguments, "--urls", "http://127.0.0.1:0"]);
        Processes.Add(process);
        try
        {
            var client = Requests.Client(await process.AddressAsync(), Key);
            await client.ReadyAsync();
            return client;
        }
        catch
        {
            await Task.WhenAll(Processes.Select(started => started.DisposeAsync().AsTask()));
            throw;
        }
    }
}
