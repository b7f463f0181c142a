using System.CommandLine;
using System.IO.Compression;
using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.History.Archives;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Serving;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Host.Operations;

internal sealed class BackupCommand()
    : ArchiveCommand(
        "backup",
        "Write all history and the keys' hashes to one compressed file. The platform may be running.",
        isBackup: true
    );

internal sealed class ExportCommand()
    : ArchiveCommand(
        "export",
        "Write all history as plain JSON Lines, without keys. The platform may be running.",
        isBackup: false
    );

internal abstract class ArchiveCommand(string name, string description, bool isBackup) : ICliCommand
{
    public Command Build()
    {
        var file = new Argument<string>("FILE") { Description = "The file to write. It must not exist." };
        var command = new Command(name, description) { file };
        var store = new StoreOptions();
        var output = new OutputOptions<ArchiveSummary>(
            (terminal, summary) => terminal.Line($"Wrote {summary.Facts:N0} facts and {summary.Keys} keys.")
        );
        store.AddTo(command);
        output.AddTo(command);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var path = parsed.GetRequiredValue(file);
                if (Path.Exists(path))
                {
                    throw new RefusedException($"{path} exists already. Give a new file's name.");
                }

                using var opened = store.OpenExisting(parsed, alongside: true);
                await using var database = NpgsqlDataSource.Create(opened.ConnectionString);

                // A later release may keep records in tables of which this one knows nothing, and so would leave out.
                foreach (
                    var schema in Services.All.Select(service => service.Migrations).Prepend(SchemaMigrations.Shared)
                )
                {
                    schema.RefuseIfNewer(database);
                }

                output.Write(parsed, await WriteAsync(database, path, cancellation));
            }
        );
        return command;
    }

    /// <summary>Under another name until it is whole and on disk, so that a failed run leaves nothing that looks like a backup.</summary>
    private async Task<ArchiveSummary> WriteAsync(
        NpgsqlDataSource database,
        string path,
        CancellationToken cancellation
    )
    {
        var partial = path + ".partial";
        try
        {
            ArchiveSummary summary;
            await using (var file = File.Create(partial))
            {
                await using (
                    var content = isBackup ? new GZipStream(file, CompressionLevel.Fastest, leaveOpen: true) : null
                )
                {
                    summary = await ArchiveWriter.WriteAsync(
                        database,
                        (Stream?)content ?? file,
                        withKeys: isBackup,
                        cancellation
                    );
                }

                file.Flush(flushToDisk: true);
            }

            File.Move(partial, path);
            return summary;
        }
        finally
        {
            File.Delete(partial);
        }
    }
}
