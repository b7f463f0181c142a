using System.Text.Json;
using MassTransit;
using RbiPlatform.Contracts;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.ServiceDefaults.Messaging;

[MessageUrn("rbi:command")]
[EntityName("rbi.command")]
internal sealed record UntypedCommand(string Name, string Json);

[MessageUrn("rbi:command-reply")]
[EntityName("rbi.command-reply")]
internal sealed record UntypedReply(string? Json, string? Refusal = null, RefusalKind Kind = default);

/// <summary>Answers commands in the form that release 0.1.0 sends: a type's name and its JSON.</summary>
internal sealed class UntypedCommandConsumer(CommandDispatcher commands, IServiceProvider services)
    : IConsumer<UntypedCommand>
{
    public async Task Consume(ConsumeContext<UntypedCommand> context)
    {
        var route = commands.Routes.First(route => route.Command.Name == context.Message.Name);
        var command = JsonSerializer.Deserialize(context.Message.Json, route.Command, ProductJson.Stored)!;
        try
        {
            var result = await route.HandleAsync(
                services,
                command,
                context.MessageId?.ToString(),
                context.CancellationToken
            );
            await context.RespondAsync(new UntypedReply(JsonSerializer.Serialize(result, ProductJson.Stored)));
        }
        catch (Exception error) when (Refusals.KindOf(error) is { } kind)
        {
            await context.RespondAsync(new UntypedReply(null, error.Message, kind));
        }
    }
}
