using System.Data;
using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Ingestion.Importing;

internal sealed class ImportUploadsHandler(Importer importer, NpgsqlDataSource database)
    : CommandHandler<ImportUploads, ImportReport>
{
    public override async Task<ImportReport> HandleAsync(ImportUploads command, CancellationToken cancellation)
    {
        var tables = new Dictionary<PlantTable, PendingFile>();
        foreach (var (table, upload) in command.Tables)
        {
            tables[table] = (await FindAsync(upload, cancellation))!;
        }

        var request = new ImportRequest(
            await FindAsync(command.Readings, cancellation),
            await FindAsync(command.Register, cancellation),
            command.Options,
            command.By,
            command.IsEngineer,
            command.IsAdmin
        )
        {
            Tables = tables,
        };
        return await importer.RunAsync(request, cancellation);
    }

    private static RefusedException Expired() =>
        new RefusedException("The upload is no longer held. Choose the file again.", RefusalKind.NotFound);

    private async Task<PendingFile?> FindAsync(Guid? upload, CancellationToken cancellation) =>
        upload is null
            ? null
            : new PendingFile(
                await Sql.On(database)
                    .ValueAsync<string>("select name from operations.uploads where id = $1", [upload], cancellation)
                    ?? throw Expired(),
                token => LoadAsync(upload.Value, token)
            );

    // Read in sequence, the content is not buffered a second time.
    private async Task<byte[]> LoadAsync(Guid upload, CancellationToken cancellation)
    {
        await using var query = database.CreateCommand("select content from operations.uploads where id = $1");
        query.Parameters.Add(new NpgsqlParameter { Value = upload });
        await using var row = await query.ExecuteReaderAsync(CommandBehavior.SequentialAccess, cancellation);
        return await row.ReadAsync(cancellation)
            ? await row.GetFieldValueAsync<byte[]>(0, cancellation)
            : throw Expired();
    }
}
