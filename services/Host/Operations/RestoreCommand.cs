using System.CommandLine;
using System.IO.Compression;
using RbiPlatform.Contracts;
using RbiPlatform.History;
using RbiPlatform.History.Archives;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Serving;

namespace RbiPlatform.Host.Operations;

internal sealed class RestoreCommand : ICliCommand
{
    private const int GzipMark = 0x1f;

    public Command Build()
    {
        var file = new Argument<string>("FILE") { Description = "From 'rbi backup' or 'rbi export'." };
        var command = new Command("restore", "Load a backup or an export into a new data folder or an empty database.")
        {
            file,
        };
        var store = new StoreOptions();
        var output = new OutputOptions<ArchiveSummary>(
            (terminal, summary) =>
                terminal.Line(
                    $"Restored {summary.Facts:N0} facts and {summary.Keys} keys. The results are computed when the services next start."
                )
        );
        store.AddTo(command);
        output.AddTo(command);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var path = parsed.GetRequiredValue(file);
                await using var content = Open(path);
                using var opened = store.Open(parsed);
                await using var host = await MaintenanceHost.OpenAsync(opened, cancellation);
                var summary = await LoadAsync(host, path, content, cancellation);
                Terminal.Warn("The history is in. Should the rest be interrupted, finish it with 'rbi rebuild'.");
                await host.RebuildAsync(cancellation);
                output.Write(parsed, summary);
            }
        );
        return command;
    }

    private static async Task<ArchiveSummary> LoadAsync(
        MaintenanceHost host,
        string path,
        Stream content,
        CancellationToken cancellation
    )
    {
        await using var transaction = await LockedTransaction.BeginAsync(host.Database, LockName.History, cancellation);
        try
        {
            var summary = await ArchiveLoader.LoadAsync(transaction.Sql, path, content, cancellation);
            await transaction.CommitAndNotifyAsync(ChangeTopic.History, cancellation);
            return summary;
        }
        catch (InvalidDataException)
        {
            throw new RefusedException(
                $"{path} is damaged, and cannot be unpacked. Nothing was restored. Use another copy."
            );
        }
    }

    private static Stream Open(string path)
    {
        var file = File.Exists(path)
            ? File.OpenRead(path)
            : throw new RefusedException($"There is no file '{path}'. Give a file from 'rbi backup' or 'rbi export'.");
        var compressed = file.ReadByte() == GzipMark;
        file.Position = 0;
        return compressed ? new GZipStream(file, CompressionMode.Decompress) : file;
    }
}
