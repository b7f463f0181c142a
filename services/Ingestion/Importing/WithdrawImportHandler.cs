using Npgsql;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Messaging;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Importing;

/// <summary>A withdrawal may take minutes, so it shows its progress, and field apps do not wait for it.</summary>
internal sealed class WithdrawImportHandler(
    HistoryWriter writer,
    StoredHistory history,
    HistoryReader reader,
    NpgsqlDataSource database,
    TimeProvider clock
) : CommandHandler<WithdrawImport, ImportWithdrawn>
{
    private static readonly WithdrawImportRule Rule = new();

    public override async Task<ImportWithdrawn> HandleAsync(WithdrawImport command, CancellationToken cancellation)
    {
        Rule.Check(command);
        await using var turn = await writer.ClaimAsync(cancellation);
        var imports = await reader.ImportsAsync(cancellation);
        var files = imports.Where(record => record.Import.Id == command.Id).SelectMany(record => record.Import.Files);
        var names = string.Join(" and ", files.Select(file => file.Name).DefaultIfEmpty("settings"));
        await using var progress = new RunningImport(database, command.Id, $"Withdrawal of {names}")
        {
            Stage = "checking",
        };
        var decision = await Rule.LoadAndDecideAsync(history.Open(cancellation), command, Occasion.Now(clock));
        progress.Storing(decision.Facts.Count);
        return await turn.CommitAsync(decision, progress, cancellation);
    }
}
