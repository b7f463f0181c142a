using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.Extensions.Hosting;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;

namespace RbiPlatform.ServiceDefaults.Messaging;

/// <summary>
/// Carries out commands from the bus apart from their messages. So a long one holds up no other, outlasts a broken
/// link to the broker, and is not begun a second time when its sender asks again.
/// </summary>
internal sealed class RunningCommands(
    CommandDispatcher commands,
    IServiceProvider services,
    IHostApplicationLifetime lifetime
)
{
    public static readonly TimeSpan AnswerWithin = TimeSpan.FromSeconds(5);

    private readonly ConcurrentDictionary<string, Lazy<Task<object>>> running = new();

    /// <summary>The command's result, or <see cref="CommandRunning"/> if it takes longer.</summary>
    public async Task<object> AnswerAsync(object command, string key)
    {
        var identity = $"{key} {command.GetType().Name} {JsonSerializer.Serialize(command, ProductJson.Stored)}";
        var work = running
            .GetOrAdd(identity, _ => new Lazy<Task<object>>(() => Task.Run(() => RunAsync(command, key, identity))))
            .Value;
        await ((Task)work).WaitAsync(AnswerWithin).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        // What is cut short by a shutdown is begun again by the next instance that is asked.
        return work.IsCompleted && !work.IsCanceled ? await work : new CommandRunning();
    }

    private async Task<object> RunAsync(object command, string key, string identity)
    {
        try
        {
            var route = commands.Routes.First(route => route.Command == command.GetType());
            return await route.HandleAsync(services, command, key, lifetime.ApplicationStopping);
        }
        finally
        {
            running.TryRemove(identity, out _);
        }
    }
}
