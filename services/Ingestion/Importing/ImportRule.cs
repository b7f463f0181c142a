using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.FieldReadings;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Ingestion.Settings;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Operating;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Importing;

/// <summary>An import whose files are at hand. It never travels: a request, or <see cref="ImportUploads"/>, becomes one.</summary>
internal sealed record ImportFiles(
    SourceFile? Readings,
    SourceFile? Register,
    ImportOptions Options,
    string By,
    bool IsEngineer,
    bool IsAdmin = false
) : ICommand<ImportReport>
{
    public IReadOnlyDictionary<PlantTable, SourceFile> Tables { get; init; } = new Dictionary<PlantTable, SourceFile>();

    public IEnumerable<SourceFile> Files =>
        new[] { Readings, Register }
            .Concat(PlantTables.All.Select(Tables.GetValueOrDefault))
            .Append(Scope?.File)
            .OfType<SourceFile>()
            .DistinctBy(file => (file.Name, file.Content));

    /// <summary>The process data, where they were read before the turn to write was taken.</summary>
    public ProcessFile? Summarised { get; init; }

    /// <summary>Set once a shutdown's sheet has been sorted into the readings and the inspections.</summary>
    public ScopeResults? Scope { get; private init; }

    public List<ImportedFile> Hashed => field ??= [.. Files.Select(file => new ImportedFile(file.Name, file.Sha256()))];

    public string Reason => $"Import of {Names}.";

    public string Names => NamesOf(Files.Select(file => file.Name), Options);

    public static string NamesOf(IEnumerable<string> files, ImportOptions options) =>
        string.Join(" and ", options.Settings is null ? files : files.Append("settings"));

    /// <summary>The same import, with a shutdown's sheet sorted. That may come as the readings or as the inspections.</summary>
    /// <exception cref="RefusedException">It comes beside another file of either.</exception>
    public ImportFiles Sorted()
    {
        var (inspections, options) = (Tables.GetValueOrDefault(PlantTable.Inspections), TableOptions.From(Options));
        if ((ScopeResults.Of(Readings, options) ?? ScopeResults.Of(inspections, options)) is not { } scope)
        {
            return this;
        }

        if (Readings is not null && inspections is not null && Readings.Sha256() != inspections.Sha256())
        {
            throw new RefusedException("A shutdown's sheet holds both readings and inspections. Import it by itself.");
        }

        var tables = Tables.Where(table => table.Key != PlantTable.Inspections).ToDictionary();
        if (scope.Inspections is { } found)
        {
            tables[PlantTable.Inspections] = found;
        }

        return this with
        {
            Scope = scope,
            Readings = scope.Readings,
            Tables = tables,
            Options = Options with { Sheet = null },
        };
    }
}

/// <summary>Errors in the files do not throw: the report says that the import is refused, and why.</summary>
internal sealed class ImportRule : HistoryRule<ImportFiles, ImportRule.State, ImportReport>
{
    public override Type? Handler => null;

    public static void CheckGiven(string names, ImportOptions options)
    {
        if (names.Length == 0)
        {
            throw new RefusedException(
                "There is nothing to import. Give a file of readings, a register, an equipment list, inspections, windows, process data or settings."
            );
        }

        if (options.Settings is { } text)
        {
            Require.Text("The settings", text, ChangeSettingsRule.LongestJson);
            _ = PlantSettings.Parse(text);
        }
    }

    /// <summary>Reads the process data, which may take a minute and needs only the windows, so that no writer waits for that.</summary>
    public static async Task<ImportFiles> SummariseAsync(IHistorySource source, ImportFiles command)
    {
        if (command.Tables.GetValueOrDefault(PlantTable.Process) is not { } file)
        {
            return command;
        }

        var options = TableOptions.From(await ImportSurvey.WithSavedMappingAsync(source, command.Options));
        options = command.Files.Count() > 1 ? options with { Sheet = null } : options;
        var windows = new ImportedTables(await source.EquipmentAsync(), [], new FindingLog()) { Today = source.Today };
        windows.Read(command.Tables.Where(one => one.Key == PlantTable.Windows).ToDictionary(), options);
        var summarised = new ProcessFile(file, options, windows.List.Process.TermsOf, source.Today);

        // So may taking their hash, which the copy keeps.
        _ = command.Hashed;
        return command with { Summarised = summarised };
    }

    public override void Check(ImportFiles command) => CheckGiven(command.Names, command.Options);

    public override async Task<State> LoadAsync(IHistorySource source, ImportFiles command)
    {
        command = command.Sorted();
        var position = await source.PositionAsync();
        var imports = ImportReader.Imports(await source.StreamAsync<Fact>(StreamId.Imports));
        var earlier = command.Options.DryRun ? null : imports.Find(record => record.Import.Id == command.Options.Id);
        var survey = earlier is null ? await ImportSurvey.LoadAsync(source, command, imports) : null;
        var list = (await source.EquipmentAsync()).List;
        return new State(position, await source.SettingsAsync(), imports, earlier, survey, list)
        {
            Files = command,
            Replaced = await source.ComponentsAsync(command.Scope?.Replacements.Select(row => row.Component) ?? []),
        };
    }

    public override Decision<ImportReport> Decide(State state, ImportFiles command, Occasion now)
    {
        command = state.Files;
        if (state.Earlier is { } earlier)
        {
            return Decision.Record([], Retried(earlier, command) with { Position = state.Position });
        }

        if (!command.IsEngineer && command.Options.Matches is { Count: > 0 })
        {
            throw new RefusedException(
                "Only an engineer can mend the matches of a listing. Leave them out of the import."
            );
        }

        var settings = ChangedSettings(state.Settings, command);
        var plan = Plan(state.Survey!, command, settings?.Json);
        WarnOfReplaced(state.Settings, plan);
        var id = command.Options.Id ?? now.NewId;
        if (command.Scope is { } scope)
        {
            plan.Log.Take(scope.Log);
        }

        plan.Replacements.AddRange(ImportedReplacements.Facts(command, state.Replaced, id, now, plan.Log));
        var tables = ReadTables(state, settings ?? state.Settings, command, plan.Log, now.Today);
        var report = plan.Report(new PlantEquipment(tables.List, state.Settings), tables) with
        {
            Position = state.Position,
        };
        if (command.Options.DryRun || report.Refused)
        {
            return Decision.Record([], report);
        }

        var facts = FactsOf(plan, command, id, now);
        facts.AddRange(EarlyEntries.Concerns(state.Survey!.Waiting, plan.Registered, now.Today, now.Stamp(command.By)));
        var files = command.Hashed;
        if (
            facts.Count == 0
            && tables.IsKnown
            && state.Imports.Exists(other => other.Withdrawn is null && IsRepeatOf(other.Import, files))
        )
        {
            return Decision.Record([], report);
        }

        facts.AddRange(tables.Facts(id, command.Reason, now.Stamp(command.By)));
        var sameSettings =
            command is { IsEngineer: true, Options.Settings: not null } && plan.Settings is null
                ? state.Settings.Json
                : null;
        facts.AddRange(
            plan.Repeats(id, sameSettings, now.Stamp(command.By))
                .Select(page => new NewFact(StreamId.Repeats(id), page))
        );
        if (facts.Count == 0)
        {
            return Decision.Record([], report);
        }

        var recorded = new ImportRecorded(id, files, report.Counts, state.Position, now.Stamp(command.By))
        {
            Mapping = state.Survey.Options.Mapping is { Count: > 0 } mapping ? mapping : null,
            Matches = command.Options.Matches is { Count: > 0 } matches ? matches : null,
        };
        facts.Add(new NewFact(StreamId.Imports, recorded));
        return new Decision<ImportReport>(facts, end => report with { Id = id, Position = end });
    }

    /// <summary>The very same files are the same import, and need no record of their own.</summary>
    private static bool IsRepeatOf(ImportRecorded earlier, List<ImportedFile> files) =>
        files.Count == 0
            ? earlier.Files.Count == 0
            : files.TrueForAll(file => earlier.Files.Any(other => other.Sha256 == file.Sha256));

    /// <exception cref="RefusedException">The id belongs to another import.</exception>
    private static ImportReport Retried(ImportRecord earlier, ImportFiles command)
    {
        var import = earlier.Import;
        if (earlier.Withdrawn is not null || !import.Files.SequenceEqual(command.Hashed))
        {
            throw new RefusedException(
                $"The id {import.Id} belongs to an import of other files, or to one that was withdrawn. Give a new id, or none.",
                RefusalKind.Conflict
            );
        }

        return new ImportReport(import.Counts, [], [], []) { Id = import.Id };
    }

    private static PlantSettings? ChangedSettings(PlantSettings current, ImportFiles command)
    {
        var settings = command.Options.Settings is { } text ? PlantSettings.Parse(text) : current;
        if (settings.Json == current.Json)
        {
            return null;
        }

        if (!command.IsEngineer)
        {
            throw new RefusedException("Only an engineer can change the settings. Leave them out of the import.");
        }

        SignOffSettings.Guard(current, settings.Json, command.IsAdmin);
        return settings;
    }

    /// <summary>A file of settings replaces them all, and does not say which ones its author had seen.</summary>
    private static void WarnOfReplaced(PlantSettings current, ImportPlan plan)
    {
        var present = PlantSettings.ParseObject(current.Json);
        var replaced = JsonMerge
            .Differing(present, PlantSettings.ParseObject(plan.Settings ?? current.Json))
            .Intersect(JsonMerge.Differing(present, null));
        foreach (var keys in replaced.Chunk(Problem.MostListed))
        {
            plan.Warn(
                $"The settings file changes or drops {Problem.List(keys)}, which the plant has set.",
                "If a colleague set them, add them to the file. Withdrawing the import brings them back."
            );
        }
    }

    private static ImportPlan Plan(ImportSurvey survey, ImportFiles command, string? settings)
    {
        var file = command.Files.FirstOrDefault()?.Name ?? "settings";
        var plan = new ImportPlan(survey.Intake, file, survey.Options, command.IsEngineer) { Settings = settings };
        plan.AddComponents(survey.Register);
        plan.WarnOfVoided(survey.Histories);
        plan.AddReadings(survey.Stored);
        plan.AddConcerns(survey.Histories);

        // A file that is corrected and imported again would add the right value beside the wrong one.
        if (survey.SameDay is var (component, day))
        {
            plan.Warn(
                $"{Problem.Quote(component)} has another reading on {day} already, and other components may too. Both will count.",
                "If this file corrects an earlier one, withdraw that import first."
            );
        }

        return plan;
    }

    private static ImportedTables ReadTables(
        State state,
        PlantSettings settings,
        ImportFiles command,
        FindingLog log,
        DateOnly today
    )
    {
        var (survey, plant) = (state.Survey!, new PlantEquipment(state.Equipment, settings));
        var tables = new ImportedTables(
            plant,
            survey.Intake.Components.UnionBy(survey.Register.Values, row => row.Id),
            log
        )
        {
            Position = state.Position,
            IsEngineer = command.IsEngineer,
            Today = today,
            Summarised = command.Summarised,
        };
        var options = TableOptions.From(survey.Options);
        return tables.Read(command.Tables, command.Readings is null ? options : options with { Sheet = null });
    }

    private static List<NewFact> FactsOf(ImportPlan plan, ImportFiles command, Guid id, Occasion now)
    {
        var stamp = now.Stamp(command.By);
        var import = id.ToString();
        var reason = command.Reason;
        List<NewFact> facts =
        [
            .. plan.Registered.Select(row =>
                NewFact.Of(row.Id, new ComponentRegistered(row, stamp) { Import = import })
            ),
            .. plan.Revised.Select(row =>
                NewFact.Of(row.Id, new ComponentRevised(row, now.Today, reason, stamp) { Import = import })
            ),
            .. plan.Readings.Select(reading =>
                NewFact.Of(reading.Component, new WallMeasured(reading, stamp) { Import = import })
            ),
            .. plan.Replacements,
            .. plan.Concerns.Select(concern =>
                NewFact.Of(concern.Component, new ConcernRaised(concern, stamp) { Import = import })
            ),
        ];
        if (plan.Settings is not null)
        {
            facts.Add(new NewFact(StreamId.Settings, new SettingsChanged(plan.Settings, reason, stamp)));
        }

        return facts;
    }

    /// <param name="Earlier">The stored import that has this one's id.</param>
    /// <param name="Survey">Null if there is such an import, since the files need not be read then.</param>
    internal sealed record State(
        long Position,
        PlantSettings Settings,
        List<ImportRecord> Imports,
        ImportRecord? Earlier,
        ImportSurvey? Survey,
        EquipmentList Equipment
    )
    {
        /// <summary>With a shutdown's sheet sorted.</summary>
        public required ImportFiles Files { get; init; }

        /// <summary>The walls that such a sheet says were replaced.</summary>
        public required IReadOnlyDictionary<string, ComponentHistory> Replaced { get; init; }
    }
}
