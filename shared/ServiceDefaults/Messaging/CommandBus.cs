using System.Text.Json;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.ServiceDefaults.Messaging;

/// <summary>The service that a command is for did not answer. The command may or may not have been carried out.</summary>
internal sealed class ServiceUnavailableException(string message, Exception cause) : Exception(message, cause);

[MessageUrn("rbi:command")]
[EntityName("rbi.command")]
internal sealed record CommandRequest(string Name, string Json);

[MessageUrn("rbi:command-reply")]
[EntityName("rbi.command-reply")]
internal sealed record CommandReply(string? Json, string? Refusal = null, RefusalKind Kind = default);

/// <summary>Takes a command to the service that handles it: a call if that is hosted here, otherwise a request over the bus.</summary>
internal sealed class CommandBus(PlatformSetup setup, IServiceProvider services)
{
    private static readonly TimeSpan Timeout = TimeSpan.FromMinutes(2);

    private readonly Dictionary<string, (ServiceModule Service, Type Handler, Type Command)> routes = setup
        .All.SelectMany(service =>
            service.Handlers.Select(handler => (service, handler, Command: handler.BaseType!.GetGenericArguments()[0]))
        )
        .ToDictionary(route => route.Command.Name);

    /// <exception cref="RefusedException">The service refused it.</exception>
    /// <exception cref="ServiceUnavailableException">The service did not answer.</exception>
    public async Task<TResult> SendAsync<TResult>(ICommand<TResult> command, CancellationToken cancellation)
    {
        var (service, handler, type) = routes[command.GetType().Name];
        if (setup.Hosted.Contains(service))
        {
            return (TResult)
                (await ((ICommandHandler)services.GetRequiredService(handler)).HandleAsync(command, cancellation))!;
        }

        try
        {
            var client = services
                .GetRequiredService<IBus>()
                .CreateRequestClient<CommandRequest>(new Uri($"exchange:{service.CommandQueue}"), Timeout);
            var request = new CommandRequest(type.Name, JsonSerializer.Serialize(command, type, ProductJson.Stored));
            var reply = (await client.GetResponse<CommandReply>(request, cancellation)).Message;
            return reply.Refusal is null
                ? JsonSerializer.Deserialize<TResult>(reply.Json!, ProductJson.Stored)!
                : throw new RefusedException(reply.Refusal, reply.Kind);
        }
        catch (MassTransitException error)
        {
            throw new ServiceUnavailableException(
                $"The {service.Name} service did not answer. Check whether the change shows before you try again.",
                error
            );
        }
    }

    public async Task<CommandReply> AnswerAsync(CommandRequest request, CancellationToken cancellation)
    {
        var (_, handler, type) = routes[request.Name];
        try
        {
            var command = JsonSerializer.Deserialize(request.Json, type, ProductJson.Stored)!;
            return new CommandReply(
                JsonSerializer.Serialize(
                    await ((ICommandHandler)services.GetRequiredService(handler)).HandleAsync(command, cancellation),
                    ProductJson.Stored
                )
            );
        }
        catch (Exception error) when (Refusals.KindOf(error) is { } kind)
        {
            return new CommandReply(null, error.Message, kind);
        }
    }
}

internal sealed class CommandConsumer(CommandBus commands) : IConsumer<CommandRequest>
{
    public async Task Consume(ConsumeContext<CommandRequest> context) =>
        await context.RespondAsync(await commands.AnswerAsync(context.Message, context.CancellationToken));
}
