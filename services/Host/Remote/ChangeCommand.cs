using System.CommandLine;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Dashboard.Changes;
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
        var dryRun = new Option<bool>("--dry-run") { Description = "Show what they would do, and record nothing." };
        var server = ServerClient.Option();
        var command = new Command(
            "change",
            "Record corrections, exclusions, replacements, retirements and deferrals: all of them, or none."
        )
        {
            file,
            wait,
            dryRun,
            server,
        };
        var output = new OutputOptions<object>(WriteTable);
        var table = new TableFileOptions();
        table.AddTo(command);
        output.AddTo(command);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var rows = ChangeFile.Read(SourceFile.Load(parsed.GetRequiredValue(file)), table.Chosen(parsed));
                var batch = new ChangeBatch([.. rows.Select(row => row.Change)]);
                using var client = ServerClient.For(parsed.GetValue(server));
                if (parsed.GetValue(dryRun))
                {
                    output.Write(
                        parsed,
                        await client.PostAsync<DecisionPreview>("changes/preview", batch, cancellation)
                    );
                    return;
                }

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

    private static void WriteTable(Terminal terminal, object result)
    {
        if (result is DecisionPreview preview)
        {
            terminal.Table(
                ["Component", "Effect", "Why it is due then"],
                preview.Walls.Select(wall => new[] { wall.Component, ChangeText.Effect(wall), wall.Due?.Reason ?? "" })
            );
        }

        terminal.Line(
            result is Receipt receipt
                ? $"The changes are recorded, up to position {receipt.Position}."
                : "Nothing is recorded."
        );
    }
}
