using System.Security.Cryptography;
using Npgsql;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Ingestion.Settings;
using RbiPlatform.Intake;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Ingestion.Importing;

/// <summary>A file that is loaded only when its import's turn comes.</summary>
internal sealed record PendingFile(string Name, Func<CancellationToken, Task<byte[]>> LoadAsync);

internal sealed record ImportRequest(
    PendingFile? Readings,
    PendingFile? Register,
    ImportOptions Options,
    string By,
    bool IsEngineer
)
{
    public string Files =>
        string.Join(
            " and ",
            new[] { Readings?.Name, Register?.Name, Options.Settings is null ? null : "settings" }.OfType<string>()
        );
}

/// <summary>Previews and stores imports, one at a time, so that only one is ever in memory. Each is one transaction.</summary>
internal sealed class Importer(
    HistoryWriter writer,
    HistoryReader history,
    NpgsqlDataSource database,
    TimeProvider clock
) : IDisposable
{
    private const int ReadingsInLookup = 20_000;

    private readonly SemaphoreSlim oneAtATime = new(1);

    /// <summary>Errors in the files do not throw: the report says that it is refused, and why.</summary>
    public async Task<ImportReport> RunAsync(ImportRequest request, CancellationToken cancellation)
    {
        if (request.Files.Length == 0)
        {
            throw new RefusedException("There is nothing to import. Give a file of readings, a register or settings.");
        }

        var id = request.Options.Id ?? Guid.CreateVersion7();
        await using var progress = new RunningImport(database, id, request.Files);
        await oneAtATime.WaitAsync(cancellation);
        try
        {
            await using var transaction = request.Options.DryRun ? null : await writer.BeginLongAsync(cancellation);
            var readings = await LoadAsync(request.Readings, cancellation);
            var register = await LoadAsync(request.Register, cancellation);
            var files = new[] { readings, register }.OfType<SourceFile>().Select(ToImportedFile).ToList();
            var position = await history.PositionAsync(cancellation);
            if (transaction is not null)
            {
                var earlier = await FindEarlierAttemptAsync(id, files, cancellation);
                if (earlier is not null)
                {
                    return new ImportReport(earlier.Counts, [], [], []) { Id = id, Position = position };
                }
            }

            var plan = await PlanAsync(
                transaction?.Sql ?? Sql.On(database),
                readings,
                register,
                request,
                progress,
                cancellation
            );
            var report = plan.Report() with { Position = position };
            if (transaction is null || report.Refused)
            {
                return report;
            }

            Append(transaction, plan, id, request);
            if (transaction.Count == 0)
            {
                return report;
            }

            transaction.Append(
                StreamId.Imports,
                new ImportRecorded(id, files, report.Counts, position, clock.Stamp(request.By))
            );
            progress.Storing(transaction.Count);
            return await transaction.CommitAsync(
                end => report with { Id = id, Position = end },
                cancellation,
                progress
            );
        }
        finally
        {
            oneAtATime.Release();
        }
    }

    public void Dispose() => oneAtATime.Dispose();

    private static async Task<SourceFile?> LoadAsync(PendingFile? file, CancellationToken cancellation) =>
        file is null ? null : new SourceFile(file.Name, await file.LoadAsync(cancellation));

    private static ImportedFile ToImportedFile(SourceFile file) =>
        new(file.Name, Convert.ToHexStringLower(SHA256.HashData(file.Content)));

    /// <summary>The stored import with this id, if the request is a retry of it.</summary>
    /// <exception cref="RefusedException">The id belongs to another import.</exception>
    private async Task<ImportRecorded?> FindEarlierAttemptAsync(
        Guid id,
        List<ImportedFile> files,
        CancellationToken cancellation
    )
    {
        var imports = await history.ImportsAsync(cancellation);
        var earlier = imports.Find(record => record.Import.Id == id);
        if (earlier is null)
        {
            return null;
        }

        if (earlier.Withdrawn is not null || !earlier.Import.Files.SequenceEqual(files))
        {
            throw new RefusedException(
                $"The id {id} belongs to an import of other files, or to one that was withdrawn. Give a new id, or none.",
                RefusalKind.Conflict
            );
        }

        return earlier.Import;
    }

    private async Task<ImportPlan> PlanAsync(
        Sql sql,
        SourceFile? readings,
        SourceFile? register,
        ImportRequest request,
        RunningImport progress,
        CancellationToken cancellation
    )
    {
        progress.Stage = "reading";
        var options = await WithSavedMappingAsync(request.Options, cancellation);
        var settings = await ChangedSettingsAsync(request, cancellation);
        var known = await HistoryIndex.ComponentsAsync(sql, null, cancellation);
        var intakeOptions = IntakeOptions.From(options, clock.Today()) with { Known = known };
        var intake = StudyReader.Read(readings, register, intakeOptions);
        var inQuestion = intake
            .NeedsHistory.Concat(intake.Concerns.Select(concern => concern.Component))
            .Concat(intake.Voided.Select(reading => reading.Component));
        var histories = await StoredHistories.LoadAsync(sql, inQuestion.Where(known.ContainsKey), cancellation);
        if (intake.NeedsHistory.Any(histories.ContainsKey))
        {
            intake = StudyReader.Read(readings, register, intakeOptions with { Stored = histories.Readings() });
        }

        progress.Stage = "checking";
        var plan = new ImportPlan(intake, (readings ?? register)?.Name ?? "settings", options, request.IsEngineer)
        {
            Settings = settings,
        };
        plan.AddComponents(known);
        plan.AddConcerns(histories);
        plan.WarnOfVoided(histories);
        foreach (var page in intake.Readings.Chunk(ReadingsInLookup))
        {
            var stored = await HistoryIndex.ReadingsAsync(sql, page.Select(reading => reading.Id), cancellation);
            plan.AddReadings(page, stored);
        }

        var ofKnownComponents = plan.Readings.Where(reading => known.ContainsKey(reading.Component));
        var sameDay = await SameDay.FindAsync(sql, ofKnownComponents, cancellation);
        if (sameDay is (var component, var day))
        {
            plan.Warn(
                $"{Problem.Quote(component)} has another reading on {day} already, and other components may too. Both will count.",
                "If this file corrects an earlier one, withdraw that import first."
            );
        }

        return plan;
    }

    private async Task<ImportOptions> WithSavedMappingAsync(ImportOptions options, CancellationToken cancellation)
    {
        if (options.MappingName is not { } name)
        {
            return options;
        }

        var mappings = await history.MappingsAsync(cancellation);
        var saved = mappings.Find(mapping => mapping.Name == name);
        if (saved is null)
        {
            throw new RefusedException(
                $"There is no saved mapping {Problem.Quote(name)}. GET /api/v1/mappings lists them."
            );
        }

        // The request's own meanings override the saved ones.
        var merged = saved
            .Meanings.Concat(options.Mapping ?? ColumnMapping.Empty.Meanings)
            .GroupBy(pair => pair.Key, (_, pairs) => pairs.Last())
            .ToDictionary();
        return options with { Mapping = merged };
    }

    private async Task<string?> ChangedSettingsAsync(ImportRequest request, CancellationToken cancellation)
    {
        if (request.Options.Settings is not { } text)
        {
            return null;
        }

        Require.Text("The settings", text, ChangeSettingsHandler.LongestJson);
        var json = PlantSettings.Parse(text).Json;
        var current = await history.SettingsAsync(HistoryReader.Now, cancellation);
        if (json == current.Json)
        {
            return null;
        }

        if (request.IsEngineer)
        {
            return json;
        }

        throw new RefusedException("Only an engineer can change the settings. Leave them out of the import.");
    }

    private void Append(HistoryTransaction transaction, ImportPlan plan, Guid id, ImportRequest request)
    {
        var stamp = clock.Stamp(request.By);
        var import = id.ToString();
        var reason = $"Import of {request.Files}.";
        foreach (var details in plan.Registered)
        {
            transaction.Append(details.Id, new ComponentRegistered(details, stamp) { Import = import });
        }

        foreach (var details in plan.Revised)
        {
            var revised = new ComponentRevised(details, clock.Today(), reason, stamp) { Import = import };
            transaction.Append(details.Id, revised);
        }

        foreach (var reading in plan.Readings)
        {
            transaction.Append(reading.Component, new WallMeasured(reading, stamp) { Import = import });
        }

        foreach (var concern in plan.Concerns)
        {
            transaction.Append(concern.Component, new ConcernRaised(concern, stamp) { Import = import });
        }

        if (plan.Settings is not null)
        {
            transaction.Append(StreamId.Settings, new SettingsChanged(plan.Settings, reason, stamp));
        }
    }
}
