using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;

namespace RbiPlatform.Ingestion.Importing;

/// <summary>What the files hold, and what history holds of the same walls and readings.</summary>
/// <param name="Options">With the meanings of the saved mapping that they name.</param>
/// <param name="Histories">Of the walls whose past the files' verdict depends on.</param>
/// <param name="Stored">The readings that have the ids of the files'.</param>
/// <param name="SameDay">A wall and day that has a reading already, and gets another.</param>
/// <param name="Waiting">The entries of the quarantine that name a new component.</param>
internal sealed record ImportSurvey(
    ImportOptions Options,
    IntakeResult Intake,
    IReadOnlyDictionary<string, ComponentDetails> Register,
    IReadOnlyDictionary<string, ComponentHistory> Histories,
    IReadOnlyDictionary<string, Reading> Stored,
    (string Component, string Day)? SameDay,
    IReadOnlyList<ReadingQuarantined> Waiting
)
{
    private const int ReadingsInLookup = 20_000;

    /// <summary>A corrected file changes few readings, and looking at more would slow a large import down.</summary>
    private const int MostLookedAtForSameDay = 5_000;

    /// <summary>Only the files can tell what to look up, so this reads them.</summary>
    /// <exception cref="RefusedException">A file cannot be read at all, or the options are wrong.</exception>
    public static async Task<ImportSurvey> LoadAsync(
        IHistorySource source,
        ImportFiles files,
        List<ImportRecord> imports
    )
    {
        var options = await WithSavedMappingAsync(source, files.Options);
        var register = await source.RegisterAsync(null);
        var intakeOptions = IntakeOptions.From(options, source.Today) with
        {
            Known = register,
            NotReadings = NotReadings(imports),
            EarlierMatches = Answers(imports, import => import.Matches).DistinctBy(match => match.Key).ToDictionary(),
        };

        var intake = StudyReader.Read(files.Readings, files.Register, intakeOptions);
        var inQuestion = intake
            .NeedsHistory.Concat(intake.Concerns.Select(concern => concern.Component))
            .Concat(
                intake
                    .Voided.Concat(intake.Readings.Where(reading => Remarks.FindingIn(reading.Note) is not null))
                    .Select(reading => reading.Component)
            );
        var histories = await source.ComponentsAsync(inQuestion.Where(register.ContainsKey));
        if (intake.NeedsHistory.Any(histories.ContainsKey))
        {
            var earlier = histories
                .Values.SelectMany(history => history.Readings)
                .ToLookup(recorded => recorded.Reading.Component, recorded => recorded.Reading);
            intake = StudyReader.Read(files.Readings, files.Register, intakeOptions with { Stored = earlier });
        }

        await RequireNotStoredAsync(source, intakeOptions, intake);
        var stored = await StoredAsync(source, intake.Readings);
        var added = intake.Readings.Where(reading =>
            register.ContainsKey(reading.Component) && !(reading.Date > options.AsOf) && !stored.ContainsKey(reading.Id)
        );
        var sameDay = await source.FindReadDayAsync([.. added.Take(MostLookedAtForSameDay)]);
        var newIds = intake.Components.Select(row => row.Id).Where(id => !register.ContainsKey(id)).ToList();
        var waiting = newIds.Count == 0 ? [] : await source.WaitingForAsync(newIds);
        return new ImportSurvey(options, intake, register, histories, stored, sameDay, waiting);
    }

    /// <summary>What users have told the imports that stand, the latest first.</summary>
    private static IEnumerable<KeyValuePair<string, string>> Answers(
        List<ImportRecord> imports,
        Func<ImportRecorded, IReadOnlyDictionary<string, string>?> of
    ) =>
        imports
            .Where(record => record.Withdrawn is null)
            .OrderByDescending(record => record.Import.After)
            .SelectMany(record => of(record.Import) ?? ColumnMapping.Empty.Meanings);

    private static HashSet<string> NotReadings(List<ImportRecord> imports) =>
        [
            .. Answers(imports, import => import.Mapping)
                .DistinctBy(answer => Words.Key(answer.Key))
                .Where(answer => answer.Value == ColumnMapping.NotReading)
                .Select(answer => Words.Key(answer.Key)),
        ];

    /// <summary>A new match would add a second reading, and leave the first on the wrong feature.</summary>
    private static async Task RequireNotStoredAsync(IHistorySource source, IntakeOptions options, IntakeResult intake)
    {
        var days = intake
            .Matches.Where(match =>
                options.GivenMatches.TryGetValue(match.Feature, out var id)
                && id != options.EarlierMatches.GetValueOrDefault(match.Feature)
            )
            .Select(match => match.Day)
            .ToHashSet();
        var ofRuns = intake
            .Matches.Where(match => days.Contains(match.Day) && options.Known.ContainsKey(match.Component))
            .Select(match => new Reading("", match.Component, match.Day, 0));
        if (days.Count > 0 && await source.FindReadDayAsync([.. ofRuns.Take(MostLookedAtForSameDay)]) is var (_, day))
        {
            throw new RefusedException(
                $"The run of {day} is stored already. Withdraw its import, and then import it with these matches.",
                RefusalKind.Conflict
            );
        }
    }

    /// <summary>An equal reading is kept as the file's own object, so that a file which comes again is not in memory twice.</summary>
    private static async Task<Dictionary<string, Reading>> StoredAsync(
        IHistorySource source,
        IEnumerable<Reading> readings
    )
    {
        var stored = new Dictionary<string, Reading>();
        foreach (var page in readings.Chunk(ReadingsInLookup))
        {
            var found = await source.ReadingsAsync(page.Select(reading => reading.Id));
            foreach (var reading in page)
            {
                if (found.TryGetValue(reading.Id, out var earlier))
                {
                    stored[reading.Id] = earlier == reading ? reading : earlier;
                }
            }
        }

        return stored;
    }

    public static async Task<ImportOptions> WithSavedMappingAsync(IHistorySource source, ImportOptions options)
    {
        if (options.MappingName is not { } name)
        {
            return options;
        }

        var mappings = ImportReader.Mappings(await source.StreamAsync<MappingSaved>(StreamId.Mappings));
        var saved = mappings.Find(mapping => mapping.Name == name)
            ?? throw new RefusedException(
                $"There is no saved mapping {Problem.Quote(name)}. GET /api/v1/mappings lists them."
            );

        // The request's own meanings override the saved ones.
        var merged = saved
            .Meanings.Concat(options.Mapping ?? ColumnMapping.Empty.Meanings)
            .GroupBy(pair => pair.Key, (_, pairs) => pairs.Last())
            .ToDictionary();
        return options with { Mapping = merged };
    }
}
