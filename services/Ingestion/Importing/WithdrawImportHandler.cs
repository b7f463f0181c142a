using Npgsql;
using RbiPlatform.Assessment;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Ingestion.Importing;

/// <summary>Takes an import back by adding facts. Plans that were issued in between still replay.</summary>
internal sealed class WithdrawImportHandler(
    HistoryWriter writer,
    HistoryReader history,
    NpgsqlDataSource database,
    TimeProvider clock
) : CommandHandler<WithdrawImport, ImportWithdrawn>
{
    private const int ComponentsInPage = 2_000;

    public override async Task<ImportWithdrawn> HandleAsync(WithdrawImport command, CancellationToken cancellation)
    {
        Require.Text("The reason for withdrawing the import", command.Reason);
        await using var transaction = await writer.BeginLongAsync(cancellation);
        var imports = await history.ImportsAsync(cancellation);
        var (import, earlier) = imports.Find(record => record.Import.Id == command.Id)
            ?? throw new RefusedException(
                $"There is no import {command.Id}. 'rbi imports list' shows the ids.",
                RefusalKind.NotFound
            );
        if (earlier is not null)
        {
            return earlier;
        }

        var files = string.Join(" and ", import.Files.Select(file => file.Name).DefaultIfEmpty("settings"));
        await using var progress = new RunningImport(database, import.Id, $"Withdrawal of {files}")
        {
            Stage = "checking",
        };
        var gone = imports
            .Where(record => record.Withdrawn is not null || record.Import == import)
            .Select(record => (string?)record.Import.Id.ToString())
            .ToHashSet();
        var undo = new ImportUndo(import.Id.ToString(), gone, command.Reason, clock.Today(), clock.Stamp(command.By));
        var touched = await EventTable.ImportedComponentsAsync(
            transaction.Sql,
            undo.Import,
            import.After,
            cancellation
        );
        var readings = 0;
        var components = 0;
        var keptComponents = new List<string>();
        foreach (var page in touched.Chunk(ComponentsInPage))
        {
            foreach (
                var stream in (
                    await history.StreamsAsync<ComponentFact>(
                        StreamKind.Component,
                        page,
                        HistoryReader.Now,
                        cancellation
                    )
                ).GroupBy(stored => stored.Key, stored => stored.Fact)
            )
            {
                var (facts, isKept) = undo.Of([.. stream]);
                facts.ForEach(fact => transaction.Append(stream.Key, fact));
                readings += facts.Count(fact => fact is ReadingWithdrawn);
                components += facts.Count(fact => fact is ComponentWithdrawn or ComponentRevised);
                if (isKept)
                {
                    keptComponents.Add(stream.Key);
                }
            }
        }

        List<string> kept =
            keptComponents.Count == 0
                ? []
                :
                [
                    $"The register keeps this import's values for {Problem.List(keptComponents)} ({keptComponents.Count:N0} in all), since other readings or changes rest on them. Check them.",
                ];
        if (import.Counts.SettingsChanged && !await RestoreSettingsAsync(transaction, import, undo, cancellation))
        {
            kept.Add("The settings have been changed again since, and stay as they are. Check them.");
        }

        var withdrawn = new ImportWithdrawn(import.Id, command.Reason, readings, components, kept, undo.Stamp);
        transaction.Append(StreamId.Imports, withdrawn);
        progress.Storing(transaction.Count);
        return await transaction.CommitAsync(_ => withdrawn, cancellation, progress);
    }

    private async Task<bool> RestoreSettingsAsync(
        HistoryTransaction transaction,
        ImportRecorded import,
        ImportUndo undo,
        CancellationToken cancellation
    )
    {
        var changes = await history.StreamsAsync<SettingsChanged>(
            StreamKind.Settings,
            [StreamId.PlantKey],
            HistoryReader.Now,
            cancellation
        );
        if (changes.First(change => change.Position > import.After).Fact.Json != changes[^1].Fact.Json)
        {
            return false;
        }

        transaction.Append(
            StreamId.Settings,
            new SettingsChanged((await history.SettingsAsync(import.After, cancellation)).Json, undo.Reason, undo.Stamp)
        );
        return true;
    }
}
