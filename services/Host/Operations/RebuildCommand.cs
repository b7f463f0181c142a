using System.CommandLine;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Serving;

namespace RbiPlatform.Host.Operations;

internal sealed class RebuildCommand : ICliCommand
{
    public Command Build()
    {
        var command = new Command(
            "rebuild",
            "Throw away every result and index, and make them again from history. Stop the services first."
        );
        var store = new StoreOptions();
        store.AddTo(command);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var opened = store.OpenExisting(parsed, alongside: false);
                await using var host = await MaintenanceHost.OpenAsync(opened, cancellation);
                await host.RebuildAsync(cancellation);
                Terminal.Warn("The indexes are rebuilt. The results are computed when the services next start.");
            }
        );
        return command;
    }
}
