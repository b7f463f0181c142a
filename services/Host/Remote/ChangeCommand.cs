using System.CommandLine;
using RbiPlatform.Contracts;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Studies;
using RbiPlatform.Ingestion.Components;
using RbiPlatform.Intake;

namespace RbiPlatform.Host.Remote;

internal sealed class ChangeCommand : ICliCommand
{
    public Command Build()
    {
        var file = new Argument<string>("FILE") { Description = "A table of changes, as for 'rbi assess --changes'." };
        var wait = new Option<bool>("--wait") { Description = "Return once the live plan includes them." };
        var server = ServerClient.Option();
        var command = new Command(
            "change",
            "Record corrections, exclusions, replacements, retirements and deferrals: all of them, or none."
        )
        {
            file,
            wait,
            server,
        };
        var output = new OutputOptions<Receipt>(
            (terminal, receipt) => terminal.Line($"The changes are recorded, up to position {receipt.Position}.")
        );
        output.AddTo(command);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var rows = ChangeFile.Read(SourceFile.Load(parsed.GetRequiredValue(file)));
                var batch = new ChangeBatch([.. rows.Select(row => row.Change)]);
                using var client = ServerClient.For(parsed.GetValue(server));
                var receipt = await client.PostAsync<Receipt>("changes", batch, cancellation);
                if (parsed.GetValue(wait))
                {
                    await client.WaitForPlanAsync(receipt.Position, cancellation);
                }

                output.Write(parsed, receipt);
            }
        );
        return command;
    }
}
