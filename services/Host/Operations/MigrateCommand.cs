using System.CommandLine;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Serving;

namespace RbiPlatform.Host.Operations;

internal sealed class MigrateCommand : ICliCommand
{
    public Command Build()
    {
        var command = new Command(
            "migrate",
            "Create or upgrade the tables of every service. 'rbi serve' does this by itself, unless its role may not."
        );
        var store = new StoreOptions();
        store.AddTo(command);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var opened = store.Open(parsed);
                await MaintenanceHost.MigrateAsync(opened, cancellation);
                Terminal.Warn("The tables are up to date.");
            }
        );
        return command;
    }
}
