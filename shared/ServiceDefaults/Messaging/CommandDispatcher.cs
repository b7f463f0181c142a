using System.Diagnostics;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Http;

namespace RbiPlatform.ServiceDefaults.Messaging;

/// <summary>
/// The service that a command is for did not answer. The command may or may not have been carried out.
/// </summary>
internal sealed class ServiceUnavailableException(string message, Exception cause) : Exception(message, cause);

/// <summary>
/// Takes a command to the service that handles it: a call if that is hosted here, otherwise a request over the bus.
/// </summary>
/// <remarks>It checks no role, so it is for the platform's own commands. A user's go through <see cref="CommandBus"/>.</remarks>
internal sealed class CommandDispatcher(PlatformSetup setup, IServiceProvider services)
{
    private static readonly TimeSpan DefaultTimeout = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan AskAgainAfter = RunningCommands.AnswerWithin + TimeSpan.FromSeconds(5);

    private readonly Dictionary<Type, CommandRoute> routes = setup
        .All.SelectMany(CommandRoute.Of)
        .ToDictionary(route => route.Command);

    public IEnumerable<CommandRoute> Routes => routes.Values;

    /// <exception cref="RefusedException">The service refused it.</exception>
    /// <exception cref="ServiceUnavailableException">The service did not answer.</exception>
    public Task<TResult> SendAsync<TResult>(ICommand<TResult> command, CancellationToken cancellation)
        where TResult : class => SendAsync(command, DefaultTimeout, cancellation);

    /// <param name="timeout">How long another process may stay silent. One that says it is working may take any time.</param>
    public async Task<TResult> SendAsync<TResult>(
        ICommand<TResult> command,
        TimeSpan timeout,
        CancellationToken cancellation
    )
        where TResult : class
    {
        var route = routes[command.GetType()];
        var key = IdempotencyKey.Current;
        return setup.Hosted.Contains(route.Service)
            ? (TResult)await route.HandleAsync(services, command, key, cancellation)
            : (TResult)await RequestAsync(route, command, key ?? $"{Guid.NewGuid()}", timeout, cancellation);
    }

    /// <summary>A request or its answer may be lost, so this asks again under the same key.</summary>
    private async Task<object> RequestAsync(
        CommandRoute route,
        object command,
        string key,
        TimeSpan timeout,
        CancellationToken cancellation
    )
    {
        var bus = services.GetRequiredService<IBus>();
        var heard = Stopwatch.GetTimestamp();
        while (true)
        {
            try
            {
                var answer = await route.RequestAsync(
                    bus,
                    command,
                    key,
                    timeout < AskAgainAfter ? timeout : AskAgainAfter,
                    cancellation
                );
                if (answer is not CommandRunning)
                {
                    return answer;
                }

                heard = Stopwatch.GetTimestamp();
            }
            catch (MassTransitException error)
            {
                await Task.Delay(TimeSpan.FromMilliseconds(200), cancellation);
                if (error is RequestFaultException || Stopwatch.GetElapsedTime(heard) >= timeout)
                {
                    throw new ServiceUnavailableException(
                        $"The {route.Service.Name} service did not answer. Check whether the change shows before you try again.",
                        error
                    );
                }
            }
        }
    }
}
