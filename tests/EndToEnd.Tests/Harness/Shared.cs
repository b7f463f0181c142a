using Microsoft.Playwright;
using Npgsql;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.Host.Embedded;

[assembly: AssemblyFixture(typeof(Shared))]

namespace RbiPlatform.EndToEnd.Tests.Harness;

/// <summary>What is slow to start, and so is started once, by the first test that needs it.</summary>
internal sealed class Shared : IAsyncDisposable
{
    private static readonly string[] ChromiumArguments = ["--disable-gpu", "--disable-quic"];
    private static readonly Lazy<ScratchFolder> Folder = new();
    private static readonly Lazy<PostgresCluster> Cluster = new(() => PostgresCluster.Open(Folder.Value.Path));
    private static readonly Lazy<Task<TestPlatform>> Demo = new(() => TestPlatform.StartEmbeddedAsync("demo"));
    private static readonly Lazy<Task<IBrowser>> Browser = new(LaunchAsync);

    /// <summary>The demo. Other tests use it at the same time, so change only what is yours, and do not dispose it.</summary>
    public static Task<TestPlatform> DemoAsync() => Demo.Value;

    public static Task<IBrowser> BrowserAsync() => Browser.Value;

    /// <summary>The connection string of a new, empty database.</summary>
    public static async Task<string> NewDatabaseAsync()
    {
        var name = $"test_{Guid.NewGuid():N}";
        await using var server = NpgsqlDataSource.Create(Cluster.Value.ConnectionString);
        await History.Sql.On(server).ExecuteAsync($"create database {name}", [], default);
        return new NpgsqlConnectionStringBuilder(Cluster.Value.ConnectionString) { Database = name }.ConnectionString;
    }

    public async ValueTask DisposeAsync()
    {
        if (Browser is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            await (await Browser.Value).DisposeAsync();
        }

        if (Demo is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            await (await Demo.Value).DisposeAsync();
        }

        if (Cluster.IsValueCreated)
        {
            Cluster.Value.Dispose();
            Folder.Value.Dispose();
        }
    }

    /// <summary>A phone's browser, which keeps its storage in a folder, and so can be closed and started again.</summary>
    public static async Task<IBrowserContext> StartPhoneAsync(string profile, Uri home)
    {
        var phone = await (await BrowserAsync()).BrowserType.LaunchPersistentContextAsync(
            profile,
            new BrowserTypeLaunchPersistentContextOptions
            {
                ExecutablePath = Chromium(),
                Args = ChromiumArguments,
                BaseURL = $"{home}",
                ViewportSize = new ViewportSize { Width = 390, Height = 844 },
                IsMobile = true,
                HasTouch = true,
            }
        );
        phone.SetDefaultTimeout((float)Eventually.Limit.TotalMilliseconds / 2);
        return phone;
    }

    private static string Chromium() =>
        Environment.GetEnvironmentVariable("RBI_CHROMIUM")
        ?? Environment
            .GetEnvironmentVariable("PATH")!
            .Split(Path.PathSeparator)
            .SelectMany(folder =>
                new[]
                {
                    Path.Combine(folder, "chromium"),
                    Path.Combine(folder, "chromium-browser"),
                    Path.Combine(folder, "google-chrome"),
                }
            )
            .FirstOrDefault(File.Exists)
        ?? throw new FileNotFoundException("Chromium is not on the path. Install it, or set RBI_CHROMIUM.");

    private static async Task<IBrowser> LaunchAsync()
    {
        Assertions.SetDefaultExpectTimeout((float)Eventually.Limit.TotalMilliseconds / 2);
        return await (await Playwright.CreateAsync()).Chromium.LaunchAsync(
            new() { ExecutablePath = Chromium(), Args = ChromiumArguments }
        );
    }
}
