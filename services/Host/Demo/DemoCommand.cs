using System.CommandLine;
using RbiPlatform.Contracts;
using RbiPlatform.History;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Embedded;
using RbiPlatform.Host.Serving;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Host.Demo;

internal sealed class DemoCommand : ICliCommand
{
    private const string KeyVariable = "RBI_ADMIN_KEY";

    public Command Build()
    {
        var command = new Command("demo", "Run the platform with a sample plant, and print the address to open.");
        var data = new Option<string>("--data")
        {
            Description = "Where the demo keeps its records. Delete the folder to start afresh.",
            HelpName = "DIR",
            DefaultValueFactory = _ => Path.Combine(DataFolder.Default, "demo"),
        };
        var urls = Server.UrlsOption();
        command.Add(data);
        command.Add(urls);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var given = Environment.GetEnvironmentVariable(KeyVariable) is { Length: > 0 };
                using var cluster = PostgresCluster.Open(parsed.GetRequiredValue(data));
                var key = given ? null : KeyStore.NewSecret();
                Environment.SetEnvironmentVariable(KeyVariable, key ?? Environment.GetEnvironmentVariable(KeyVariable));
                await Server.RunAsync(
                    new Store(cluster.ConnectionString, cluster),
                    Services.All,
                    null,
                    parsed.GetRequiredValue(urls),
                    async app =>
                    {
                        await LoadAsync(app.Services, cancellation);
                        Terminal.Warn(
                            given
                                ? $"Sign in with the key in {KeyVariable}."
                                : $"For 'rbi import' and the API: export RBI_API_KEY={key}"
                        );
                        Console.WriteLine(
                            $"The demo is running. Press Ctrl+C to stop it. Open {app.Urls.First()}{(given ? "" : $"{Sessions.SignInPath}#{key}")}"
                        );
                    },
                    cancellation
                );
            }
        );
        return command;
    }

    /// <summary>Only into an empty history: sample data must never mix with a real plant's.</summary>
    private static async Task LoadAsync(IServiceProvider services, CancellationToken cancellation)
    {
        var samples = Discovery.InstancesOf<IDemoSample>(typeof(DemoCommand).Assembly).ToList();
        await using (var transaction = await services.GetRequiredService<HistoryWriter>().BeginAsync(cancellation))
        {
            if (await services.GetRequiredService<HistoryReader>().PositionAsync(cancellation) > 0)
            {
                return;
            }

            var plant = new DemoPlant(transaction, services.GetRequiredService<TimeProvider>().Today());
            samples.ForEach(sample => sample.AddTo(plant));
            await plant.CommitAsync(cancellation);
        }

        foreach (var sample in samples)
        {
            await sample.FinishAsync(services, cancellation);
        }
    }
}
