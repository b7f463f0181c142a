using System.CommandLine;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Serving;

namespace RbiPlatform.Host.Operations;

internal sealed class RebuildCommand : ICliCommand
{
    public Command Build()
    {
        var (command, store) = (
            new Command(
                "rebuild",
                "Throw away every result and index, and make them again from history. Stop the services first."
            ),
            new StoreOptions()
        );
        store.AddTo(command);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var opened = store.OpenExisting(parsed, alongside: false);
                await using var workshop = await Workshop.OpenAsync(opened, cancellation);
                await workshop.RebuildAsync(cancellation);
                Terminal.Warn("The indexes are rebuilt. The results are computed when the services next start.");
            }
        );
        return command;
    }
}
