using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.ServiceDefaults.Messaging;

/// <summary>The service that a command is for did not answer. The command may or may not have been carried out.</summary>
internal sealed class ServiceUnavailableException(string message, Exception cause) : Exception(message, cause);

/// <summary>Takes a command to the service that handles it: a call if that is hosted here, otherwise a request over the bus.</summary>
internal sealed class CommandBus(PlatformSetup setup, IServiceProvider services)
{
    private static readonly TimeSpan DefaultTimeout = TimeSpan.FromMinutes(2);

    private readonly Dictionary<Type, CommandRoute> routes = setup
        .All.SelectMany(CommandRoute.Of)
        .ToDictionary(route => route.Command);

    public IEnumerable<CommandRoute> Routes => routes.Values;

    /// <exception cref="RefusedException">The service refused it.</exception>
    /// <exception cref="ServiceUnavailableException">The service did not answer.</exception>
    public Task<TResult> SendAsync<TResult>(ICommand<TResult> command, CancellationToken cancellation)
        where TResult : class => SendAsync(command, DefaultTimeout, cancellation);

    /// <param name="timeout">How long to wait for another process.</param>
    public async Task<TResult> SendAsync<TResult>(
        ICommand<TResult> command,
        TimeSpan timeout,
        CancellationToken cancellation
    )
        where TResult : class
    {
        var route = routes[command.GetType()];
        if (setup.Hosted.Contains(route.Service))
        {
            return (TResult)await route.HandleAsync(services, command, cancellation);
        }

        try
        {
            return (TResult)
                await route.RequestAsync(services.GetRequiredService<IBus>(), command, timeout, cancellation);
        }
        catch (MassTransitException error)
        {
            throw new ServiceUnavailableException(
                $"The {route.Service.Name} service did not answer. Check whether the change shows before you try again.",
                error
            );
        }
    }
}
