using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History;
using RbiPlatform.History.Results;
using RbiPlatform.Host.Serving;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.EndToEnd.Tests.Coordination;

/// <summary>Services that run inside the test's process, so that a test can give them a clock or model versions of its own.</summary>
internal sealed class InProcessPlatform(WebApplication app, string key) : IAsyncDisposable
{
    public string Key => key;

    public HttpClient Http { get; } = Requests.Client(new Uri(app.Urls.First()), key);

    public Sql Sql => Sql.On(Get<NpgsqlDataSource>());

    /// <param name="hosted">By default, all.</param>
    public static PlatformSetup Setup(string database, Broker? broker = null, params ServiceModule[] hosted) =>
        new(Services.All, hosted.Length > 0 ? hosted : Services.All, database, broker?.Address)
        {
            SetsFirstKey = false,
        };

    public static async Task<InProcessPlatform> StartAsync(PlatformSetup setup)
    {
        var app = Platform.Build(setup, "http://127.0.0.1:0");
        try
        {
            await StorePreparation.RunAsync(app.Services, CancellationToken.None);
            var keys = app.Services.GetRequiredService<KeyStore>();
            var key = await keys.IssueAsync(
                new($"test {Guid.NewGuid():N}", Roles.Admin),
                "test",
                CancellationToken.None
            );
            await app.StartAsync();
            var platform = new InProcessPlatform(app, key.Secret);
            await platform.Http.ReadyAsync();
            return platform;
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    public T Get<T>()
        where T : notnull => app.Services.GetRequiredService<T>();

    public Task<TResult> SendAsync<TResult>(ICommand<TResult> command)
        where TResult : class => Get<CommandDispatcher>().SendAsync(command, CancellationToken.None);

    /// <summary>Registers a pipe that loses 0.2 mm a year, with readings up to 2024.</summary>
    public async Task AddWallAsync(string id, string circuit)
    {
        var details = new ComponentDetails(id)
        {
            Circuit = circuit,
            Installed = new DateOnly(2010, 1, 1),
            NominalMm = 10,
            MinimumMm = 5,
        };
        await SendAsync(new SaveComponent(details, null, "test"));
        await ReadAsync(id, new DateOnly(2018, 1, 1), 8.4);
        await ReadAsync(id, new DateOnly(2024, 1, 1), 7.2);
    }

    public Task<Receipt> ReadAsync(string component, DateOnly date, double thicknessMm) =>
        SendAsync(new RecordReadings([new Reading($"{component} {date:O}", component, date, thicknessMm)], "test"));

    public Task<PlatformStatus> StatusAsync() => Http.GetAsync<PlatformStatus>("/api/v1/status");

    public Task SettleAsync() =>
        Eventually.TrueAsync("the plan catches up", async () => (await StatusAsync()).PendingCircuits == 0);

    public Task<ComponentAssessment> ComponentAsync(string id) =>
        Http.GetAsync<ComponentAssessment>($"/api/v1/components/{id}");

    public async Task<ResultVersion?> VersionAsync<T>(ResultTable<T> table, string circuit) =>
        (await table.HeaderAsync(Sql, circuit, CancellationToken.None))?.Version;

    public async ValueTask DisposeAsync()
    {
        Http.Dispose();
        await app.StopAsync();
        await app.DisposeAsync();
    }
}
