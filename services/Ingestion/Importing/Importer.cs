using Npgsql;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Importing;

/// <summary>A file that is loaded only when its import's turn comes.</summary>
internal sealed record PendingFile(string Name, Func<CancellationToken, Task<byte[]>> LoadAsync)
{
    /// <summary>Set for process data that need not be loaded.</summary>
    public SourceFile? Streamed { get; init; }
}

internal sealed record ImportRequest(
    PendingFile? Readings,
    PendingFile? Register,
    ImportOptions Options,
    string By,
    bool IsEngineer,
    bool IsAdmin = false
)
{
    public IReadOnlyDictionary<PlantTable, PendingFile> Tables { get; init; } =
        new Dictionary<PlantTable, PendingFile>();

    public IEnumerable<string> FileNames =>
        new[] { Readings, Register }.Concat(Tables.Values).OfType<PendingFile>().Select(file => file.Name);
}

/// <summary>Previews and stores imports, one at a time, so that only one is ever in memory. Each is stored in one transaction.</summary>
internal sealed class Importer(
    HistoryWriter writer,
    StoredHistory history,
    NpgsqlDataSource database,
    TimeProvider clock
) : IDisposable
{
    private static readonly ImportRule Rule = new();

    private readonly SemaphoreSlim oneAtATime = new(1);

    public async Task<ImportReport> RunAsync(ImportRequest request, CancellationToken cancellation)
    {
        var names = ImportFiles.NamesOf(request.FileNames, request.Options);
        ImportRule.CheckGiven(names, request.Options);
        var id = request.Options.Id ?? Guid.CreateVersion7();
        await using var progress = new RunningImport(database, id, names);
        await oneAtATime.WaitAsync(cancellation);
        try
        {
            var tables = new Dictionary<PlantTable, SourceFile>();
            foreach (var (table, file) in request.Tables)
            {
                tables[table] = file.Streamed ?? (await LoadAsync(file, cancellation))!;
            }

            var files = new ImportFiles(
                await LoadAsync(request.Readings, cancellation),
                await LoadAsync(request.Register, cancellation),
                request.Options with
                {
                    Id = id,
                },
                request.By,
                request.IsEngineer,
                request.IsAdmin
            )
            {
                Tables = tables,
            };
            progress.Stage = "reading";
            files = await ImportRule.SummariseAsync(history.Open(cancellation), files);
            await using var turn = request.Options.DryRun ? null : await writer.ClaimAsync(cancellation);
            var state = await Rule.LoadAsync(history.Open(cancellation), files);
            progress.Stage = "checking";
            var decision = Rule.Decide(state, files, Occasion.Now(clock));
            if (turn is null || decision.Facts.Count == 0)
            {
                return decision.Answer(state.Position);
            }

            progress.Storing(decision.Facts.Count);
            return await turn.CommitAsync(decision, progress, cancellation);
        }
        finally
        {
            oneAtATime.Release();
        }
    }

    public void Dispose() => oneAtATime.Dispose();

    private static async Task<SourceFile?> LoadAsync(PendingFile? file, CancellationToken cancellation) =>
        file is null ? null : new SourceFile(file.Name, await file.LoadAsync(cancellation));
}
