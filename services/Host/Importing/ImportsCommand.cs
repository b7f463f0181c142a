using System.CommandLine;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Remote;

namespace RbiPlatform.Host.Importing;

internal sealed class ImportsCommand : ICliCommand
{
    public Command Build() => new("imports", "List past imports, or withdraw one.") { List(), Withdraw() };

    private static Command List()
    {
        var server = ServerClient.Option();
        var output = new OutputOptions<ImportList>(WriteList);
        var command = new Command("list", "The platform's imports, newest first.") { server };
        output.AddTo(command);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var client = ServerClient.For(parsed.GetValue(server));
                output.Write(parsed, await client.GetAsync<ImportList>("imports", cancellation));
            }
        );
        return command;
    }

    private static Command Withdraw()
    {
        var server = ServerClient.Option();
        var output = new OutputOptions<ImportWithdrawn>(WriteWithdrawal);
        var id = new Argument<Guid>("IMPORT") { Description = "The import's id." };
        var reason = new Option<string>("--reason")
        {
            Description = "Why it was wrong.",
            HelpName = "TEXT",
            Required = true,
        };
        var command = new Command(
            "withdraw",
            "Take back all that an import brought. History keeps both the import and its withdrawal."
        )
        {
            id,
            reason,
            server,
        };
        output.AddTo(command);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var client = ServerClient.For(parsed.GetValue(server));
                var given = new ReasonGiven(parsed.GetRequiredValue(reason));
                output.Write(
                    parsed,
                    await client.PostAsync<ImportWithdrawn>(
                        $"imports/{parsed.GetValue(id)}/withdraw",
                        given,
                        cancellation
                    )
                );
            }
        );
        return command;
    }

    private static void WriteList(Terminal terminal, ImportList list) =>
        terminal.Table(
            ["Import", "Files", "When", "By", ">Readings", ">Components", "State"],
            list.Imports.Select(record => Row(record.Import, record.Withdrawn))
        );

    private static string[] Row(ImportRecorded import, ImportWithdrawn? withdrawn) =>
        [
            $"{import.Id}",
            string.Join(", ", import.Files.Select(file => file.Name)),
            $"{import.Recorded.At.ToLocalTime():yyyy-MM-dd HH:mm}",
            import.Recorded.By,
            $"{import.Counts.NewReadings:N0}",
            $"{import.Counts.NewComponents + import.Counts.RevisedComponents:N0}",
            withdrawn is null ? "Stands" : $"Withdrawn: {withdrawn.Reason}",
        ];

    private static void WriteWithdrawal(Terminal terminal, ImportWithdrawn withdrawn) =>
        terminal.Line(
            string.Join(
                '\n',
                withdrawn.Kept.Prepend(
                    $"Withdrawn. Readings: {withdrawn.Readings:N0}. Components removed or restored: {withdrawn.Components:N0}.{(withdrawn.Equipment is { } pieces ? $" Pieces of equipment: {pieces:N0}." : "")}"
                )
            )
        );
}
