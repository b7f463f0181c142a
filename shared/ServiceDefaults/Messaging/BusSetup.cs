using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.ServiceDefaults.Messaging;

/// <summary>Gives each consumer of the hosted services a queue: in memory, or a quorum queue on RabbitMQ.</summary>
internal static class BusSetup
{
    private const int CommandsAtOnce = 64;

    /// <summary>At most two wait for any one key, so the messages for a hundred keys can be merged as they wait.</summary>
    private const int StageMessagesAtOnce = 40 * WaitingKeys.MostInBatch;

    public static void AddBus(this IServiceCollection services, PlatformSetup setup)
    {
        services
            .AddScoped<CommandBus>()
            .AddSingleton<CommandDispatcher>()
            .AddSingleton<RunningCommands>()
            .AddSingleton<BrokerTopology>()
            .AddSingleton<Publisher>()
            .AddSingleton<FailedMessages>();
        services.Configure<MassTransitHostOptions>(options =>
        {
            options.StopTimeout = TimeSpan.FromSeconds(10);
            options.ConsumerStopTimeout = TimeSpan.FromSeconds(3);
        });
        services.AddMassTransit(bus =>
        {
            bus.DisableUsageTelemetry();
            bus.AddConsumer<UntypedCommandConsumer>();
            foreach (var route in setup.Hosted.SelectMany(CommandRoute.Of))
            {
                bus.AddConsumer(route.Consumer);
            }

            foreach (var consumer in setup.Hosted.SelectMany(service => service.Consumers))
            {
                bus.AddConsumer(consumer);
            }

            if (setup.Broker is null)
            {
                bus.UsingInMemory((context, memory) => AddEndpoints(setup, context, memory, _ => { }));
                return;
            }

            bus.UsingRabbitMq(
                (context, rabbit) =>
                {
                    BrokerConnection.ConfigureHost(rabbit, setup.Broker);
                    rabbit.ConfigureJsonSerializerOptions(options =>
                    {
                        options.Converters.Insert(0, new CommandJson(setup.All.SelectMany(CommandRoute.Of)));
                        return options;
                    });
                    AddEndpoints(setup, context, rabbit, endpoint => endpoint.SetQuorumQueue());
                }
            );
        });
    }

    private static void AddEndpoints<TEndpoint>(
        PlatformSetup setup,
        IBusRegistrationContext context,
        IBusFactoryConfigurator<TEndpoint> bus,
        Action<TEndpoint> durable
    )
        where TEndpoint : IReceiveEndpointConfigurator
    {
        // Other consumers each take a lock, and must leave most connections to people's writes.
        var concurrency = Math.Min(Environment.ProcessorCount + 1, ConnectionBudget.MostComputations(setup.Database));
        foreach (var service in setup.Hosted)
        {
            foreach (var consumer in service.Consumers)
            {
                bus.ReceiveEndpoint(service.QueueOf(consumer), endpoint =>
                {
                    durable(endpoint);
                    var atOnce = consumer.IsAssignableTo(typeof(IStageConsumer)) ? StageMessagesAtOnce : concurrency;
                    endpoint.ConcurrentMessageLimit = atOnce;
                    endpoint.PrefetchCount = atOnce + concurrency;
                    endpoint.PublishFaults = false;
                    context.GetRequiredService<FailedMessages>().Guard(endpoint);
                    endpoint.ConfigureConsumer(context, consumer);
                });
            }

            if (setup.Broker is not null && service.Handlers.Any())
            {
                // The sender hears of any failure, and asks again if it hears nothing.
                bus.ReceiveEndpoint(service.CommandQueue, endpoint =>
                {
                    durable(endpoint);
                    endpoint.ConfigureConsumeTopology = false;
                    endpoint.DiscardFaultedMessages();
                    endpoint.PrefetchCount = CommandsAtOnce;
                    endpoint.ConfigureConsumer<UntypedCommandConsumer>(context);
                    foreach (var route in CommandRoute.Of(service))
                    {
                        endpoint.ConfigureConsumer(context, route.Consumer);
                    }
                });
            }
        }
    }
}
