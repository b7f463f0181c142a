using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.ServiceDefaults.Messaging;

/// <summary>The way from one kind of command to its handler.</summary>
internal abstract class CommandRoute(ServiceModule service, Type command, Type result, Type consumer)
{
    public const string KeyHeader = "Rbi-Command-Key";

    public ServiceModule Service => service;

    public Type Command => command;

    public Type Result => result;

    /// <summary>Takes the command from the bus.</summary>
    public Type Consumer => consumer;

    public static IEnumerable<CommandRoute> Of(ServiceModule service)
    {
        foreach (var handler in service.Handlers)
        {
            var route = typeof(CommandRoute<,>).MakeGenericType(handler.BaseType!.GetGenericArguments());
            yield return (CommandRoute)Activator.CreateInstance(route, service, handler)!;
        }
    }

    /// <summary>Calls the handler in this process.</summary>
    /// <param name="key">The same for every repeat of the command. Null if it cannot be repeated.</param>
    public abstract Task<object> HandleAsync(
        IServiceProvider services,
        object message,
        string? key,
        CancellationToken cancellation
    );

    /// <summary>Asks the service over the bus, once. The answer may be <see cref="CommandRunning"/>.</summary>
    public abstract Task<object> RequestAsync(
        IBus bus,
        object message,
        string key,
        TimeSpan timeout,
        CancellationToken cancellation
    );
}

internal sealed class CommandRoute<TCommand, TResult>(ServiceModule service, Type handler)
    : CommandRoute(service, typeof(TCommand), typeof(TResult), typeof(CommandConsumer<TCommand, TResult>))
    where TCommand : class, ICommand<TResult>
    where TResult : class
{
    public override async Task<object> HandleAsync(
        IServiceProvider services,
        object message,
        string? key,
        CancellationToken cancellation
    )
    {
        var instance = (CommandHandler<TCommand, TResult>)services.GetRequiredService(handler);
        return await CommandJournal.OnceAsync(
            services.GetRequiredService<NpgsqlDataSource>(),
            message is IQuery ? null : key,
            message,
            () => instance.HandleAsync((TCommand)message, cancellation),
            cancellation
        );
    }

    public override async Task<object> RequestAsync(
        IBus bus,
        object message,
        string key,
        TimeSpan timeout,
        CancellationToken cancellation
    )
    {
        var client = bus.CreateRequestClient<TCommand>(new Uri($"exchange:{Service.CommandQueue}"), timeout);
        var response = await client.GetResponse<TResult, CommandRefused, CommandRunning>(
            (TCommand)message,
            request => request.UseExecute(sent => sent.Headers.Set(KeyHeader, key)),
            cancellation
        );
        if (response.Message is CommandRefused refusal)
        {
            throw new RefusedException(refusal.Reason, refusal.Kind);
        }

        return response.Message;
    }
}

internal sealed class CommandConsumer<TCommand, TResult>(RunningCommands commands) : IConsumer<TCommand>
    where TCommand : class, ICommand<TResult>
    where TResult : class
{
    public async Task Consume(ConsumeContext<TCommand> context)
    {
        try
        {
            var key = context.Headers.Get<string>(CommandRoute.KeyHeader) ?? $"{context.MessageId ?? Guid.NewGuid()}";
            await context.RespondAsync(await commands.AnswerAsync(context.Message, key));
        }
        catch (Exception error) when (Refusals.KindOf(error) is { } kind)
        {
            await context.RespondAsync(new CommandRefused(error.Message, kind));
        }
    }
}
