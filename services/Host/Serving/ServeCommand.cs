using System.CommandLine;
using RbiPlatform.Contracts;
using RbiPlatform.Host.Cli;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Host.Serving;

internal sealed class ServeCommand : ICliCommand
{
    public Command Build()
    {
        var command = new Command(
            "serve",
            "Run the platform: all five services with a private database, or some of them on PostgreSQL and RabbitMQ."
        );
        var store = new StoreOptions();
        var urls = Server.UrlsOption();
        var services = new Option<string>("--services")
        {
            Description = $"Some of: {string.Join(", ", Services.All.Select(s => s.Name))}. Default: all.",
            HelpName = "LIST",
        };
        var broker = new Option<string>("--broker")
        {
            Description =
                "RabbitMQ, as amqp://USER:PASSWORD@HOST:PORT/VHOST. Default: RBI_BROKER, or else a bus in memory.",
            HelpName = "URI",
        };
        store.AddTo(command);
        command.Add(urls);
        command.Add(services);
        command.Add(broker);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var hosted = Services.Named(parsed.GetValue(services));
                var bus = Broker(parsed.GetValue(broker) ?? Environment.GetEnvironmentVariable("RBI_BROKER"));
                if (hosted.Count < Services.All.Count && (bus is null || store.Given(parsed) is null))
                {
                    throw new RefusedException(
                        "Services in separate processes share a database and a broker. Give --database and --broker, or leave --services out."
                    );
                }

                using var opened = store.Open(parsed);
                await Server.RunAsync(
                    opened,
                    hosted,
                    bus,
                    parsed.GetRequiredValue(urls),
                    app => StartedAsync(app, hosted),
                    cancellation
                );
            }
        );
        return command;
    }

    private static async Task StartedAsync(WebApplication app, IReadOnlyList<ServiceModule> hosted)
    {
        await Console.Out.WriteLineAsync(
            $"Serving {string.Join(", ", hosted.Select(service => service.Name))} at {string.Join(" and ", app.Urls)}"
        );

        // A service on its own would use little of what this loads.
        if (hosted.Count == Services.All.Count)
        {
            WarmUp.Run();
        }
    }

    private static Uri? Broker(string? text)
    {
        if (string.IsNullOrEmpty(text))
        {
            return null;
        }

        if (
            Uri.TryCreate(
                text.Replace("rabbitmq://", "amqp://", StringComparison.Ordinal),
                UriKind.Absolute,
                out var uri
            ) && uri.Scheme is "amqp" or "amqps"
        )
        {
            _ = BrokerConnection.Factory(uri);
            return uri;
        }

        throw new RefusedException(
            "--broker is not a broker's address. Write it as amqp://USER:PASSWORD@HOST:PORT/VHOST."
        );
    }
}
