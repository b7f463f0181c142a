using System.CommandLine;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Remote;
using RbiPlatform.Reporting.Operations;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Host.Operations;

internal sealed class FailedCommand : ICliCommand
{
    public Command Build()
    {
        var retry = new Option<long[]>("--retry")
        {
            Description = "Send this message to its queue again. May be repeated.",
            HelpName = "ID",
        };
        var discard = new Option<long[]>("--discard")
        {
            Description = "Discard this message. May be repeated.",
            HelpName = "ID",
        };
        var server = ServerClient.Option();
        var command = new Command(
            "failed",
            "List the messages that a service could not read or carry out, after retrying or discarding any."
        )
        {
            retry,
            discard,
            server,
        };
        var output = new OutputOptions<FailedMessageList>(WriteTable);
        output.AddTo(command);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var client = ServerClient.For(parsed.GetValue(server));
                foreach (
                    var (method, path) in (parsed.GetValue(retry) ?? [])
                        .Select(id => (HttpMethod.Post, $"{id}/retry"))
                        .Concat((parsed.GetValue(discard) ?? []).Select(id => (HttpMethod.Delete, $"{id}")))
                )
                {
                    await client.SendAsync<FailedMessage>(method, $"failed-messages/{path}", null, cancellation);
                }

                output.Write(parsed, await client.GetAsync<FailedMessageList>("failed-messages", cancellation));
            }
        );
        return command;
    }

    private static void WriteTable(Terminal terminal, FailedMessageList list)
    {
        if (list.Messages.Count == 0)
        {
            terminal.Line("No message has failed.");
            return;
        }

        terminal.Table(
            [">Id", "At", "Queue", "Cause"],
            list.Messages.Select(message => new[] { $"{message.Id}", $"{message.At:u}", message.Queue, message.Cause })
        );
    }
}
