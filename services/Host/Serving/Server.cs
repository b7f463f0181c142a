using System.CommandLine;
using System.Net.Sockets;
using RbiPlatform.Contracts;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Host.Serving;

/// <summary>Runs services until the process is asked to stop.</summary>
internal static class Server
{
    public static Option<string> UrlsOption() =>
        new Option<string>("--urls")
        {
            Description = "Where to listen. Only this machine can connect, unless you give another address.",
            HelpName = "URL",
            DefaultValueFactory = _ => "http://127.0.0.1:5080",
        };

    /// <param name="started">Runs once requests are being answered.</param>
    public static async Task RunAsync(
        Store store,
        IReadOnlyList<ServiceModule> services,
        Uri? broker,
        string urls,
        Func<WebApplication, Task> started,
        CancellationToken cancellation
    )
    {
        await using var app = Platform.Build(
            new PlatformSetup(Services.All, services, store.ConnectionString, broker)
            {
                DatabaseFolder = store.Cluster?.Folder,
            },
            urls
        );
        await StartAsync(app, urls, cancellation);
        var watch = store.Cluster?.KeepRunningAsync(app.Lifetime.ApplicationStopping) ?? Task.CompletedTask;
        try
        {
            await started(app);
        }
        catch
        {
            await app.StopAsync(CancellationToken.None);
            throw;
        }

        await app.WaitForShutdownAsync(cancellation);
        await watch;
    }

    private static async Task StartAsync(WebApplication app, string urls, CancellationToken cancellation)
    {
        await StorePreparation.RunAsync(app.Services, cancellation);
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception error)
            when (error is IOException or SocketException or FormatException or InvalidOperationException)
        {
            await app.StopAsync(CancellationToken.None);
            throw new RefusedException(
                $"rbi cannot listen on {urls}: {error.Message} Give another address with --urls."
            );
        }
    }
}
