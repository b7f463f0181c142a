using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Ingestion.FieldReadings;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Readings;
using RbiPlatform.Intake.Register;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Importing;

/// <summary>What files would add to history. A preview and an import make the same plan; only the import appends it.</summary>
internal sealed class ImportPlan(IntakeResult intake, string file, ImportOptions options, bool isEngineer)
{
    private const int SampleSize = 20;
    private const int MostMatches = 5_000;
    private const int RepeatsInPage = 5_000;

    private readonly FindingLog log = new() { File = file };
    private readonly HashSet<string> refusedComponents = [];
    private readonly List<(string Component, string Id, Reading? Variant)> repeated = [];
    private int duplicates;
    private int afterAsOf;
    private readonly List<WallConcern> remarks = [];

    public List<ComponentDetails> Registered { get; } = [];

    public List<ComponentDetails> Revised { get; } = [];

    public List<Reading> Readings { get; } = [];

    public List<WallConcern> Concerns { get; } = [];
    public List<NewFact> Replacements { get; } = [];

    /// <summary>The new settings, if they differ from the plant's.</summary>
    public string? Settings { get; init; }

    /// <summary>For the findings of the other files.</summary>
    public FindingLog Log => log;

    public void AddComponents(IReadOnlyDictionary<string, ComponentDetails> known)
    {
        foreach (var details in intake.Components)
        {
            if (!known.TryGetValue(details.Id, out var stored))
            {
                AddNew(details);
            }
            else if (intake.Described.Contains(details.Id))
            {
                ReviseIfChanged(stored, details);
            }
        }
    }

    /// <param name="stored">The readings that have the ids of the files'.</param>
    public void AddReadings(IReadOnlyDictionary<string, Reading> stored)
    {
        foreach (var reading in intake.Readings.Where(reading => !refusedComponents.Contains(reading.Component)))
        {
            if (reading.Date > options.AsOf)
            {
                afterAsOf++;
            }
            else if (!stored.TryGetValue(reading.Id, out var earlier))
            {
                Readings.Add(reading);
            }
            else if (!reading.IsStoredAs(earlier) && intake.GivenIds.TryGetValue(reading.Id, out var place))
            {
                log.Sheet = place.Sheet;
                log.Error(place.Row, QuarantineReason.Conflict(earlier).Problem);
                log.Sheet = null;
            }
            else
            {
                duplicates++;
                repeated.Add((reading.Component, reading.Id, earlier == reading ? null : reading));
                if (earlier.Note != reading.Note && Remarks.FindingIn(earlier.Note) is null)
                {
                    AddRemark(reading);
                }

                if (earlier != reading && log.IsFirst("other details"))
                {
                    log.Warn(
                        null,
                        $"Some readings, such as that of {Problem.Quote(reading.Component)} on {reading.Date:O}, are stored with other details: their error, method, note, temperature or positions.",
                        "They stay as they are. To take this file's details, withdraw the earlier import."
                    );
                }
            }
        }
    }

    /// <summary>A concern that is on record is not raised again, even if it has been closed.</summary>
    public void AddConcerns(IReadOnlyDictionary<string, ComponentHistory> stored)
    {
        var inScope = intake
            .Concerns.Concat(remarks)
            .Where(concern => !(concern.Date > options.AsOf) && !refusedComponents.Contains(concern.Component));
        foreach (var concern in inScope)
        {
            var known = stored
                .GetValueOrDefault(concern.Component)
                ?.Concerns.Select(recorded => recorded.Concern)
                .ToList()
                ?? [];
            if (known.Find(other => PossibleHoles.SayTheSame(other, concern)) is { } same)
            {
                repeated.Add((concern.Component, same.Id, null));
            }
            else
            {
                Concerns.Add(known.Exists(other => other.Id == concern.Id) ? PossibleHoles.Apart(concern) : concern);
            }
        }
    }

    /// <summary>What the files hold, and history has already.</summary>
    /// <param name="sameSettings">The files' settings, if they are those in force.</param>
    public IEnumerable<ImportRepeated> Repeats(Guid id, string? sameSettings, Stamp stamp)
    {
        var empty = new ImportRepeated(id, stamp);
        var entries = repeated
            .Chunk(RepeatsInPage)
            .Select(page =>
                empty with
                {
                    Entries = page.GroupBy(one => one.Component, one => one.Id)
                        .ToDictionary(ids => ids.Key, ids => ids.ToList()),
                    Variants = [.. page.Select(one => one.Variant).OfType<Reading>()],
                }
            );
        var rows = (isEngineer ? intake.Stated : []).Chunk(RepeatsInPage).Select(page => empty with { Rows = page });
        return [.. entries, .. rows, .. sameSettings is null ? [] : new[] { empty with { Settings = sameSettings } }];
    }

    /// <summary>
    /// Only an engineer's exclusion takes a stored reading out, so one that the file marks as void is named.
    /// </summary>
    public void WarnOfVoided(IReadOnlyDictionary<string, ComponentHistory> stored)
    {
        foreach (var voided in intake.Voided.Where(reading => stored.ContainsKey(reading.Component)))
        {
            if (
                stored[voided.Component]
                    .Readings.Any(recorded =>
                        recorded.Status != ReadingStatus.Excluded
                        && NearlyThrough.Key(recorded.Reading) == NearlyThrough.Key(voided)
                    )
            )
            {
                Warn(
                    $"The file marks the {voided.ThicknessMm:G4} mm of {Problem.Quote(voided.Component)} on {voided.Date:O} as void, but such a reading is stored, and counts.",
                    "Exclude it on the component's page."
                );
            }
        }
    }

    public void Warn(string cause, string remedy) => log.Warn(null, cause, remedy);

    /// <param name="equipment">As it will stand. What walls take from it is no gap.</param>
    public ImportReport Report(PlantEquipment equipment, ImportedTables tables)
    {
        var counts = new ImportCounts
        {
            Rows = intake.Counts.Rows,
            NewReadings = Readings.Count,
            Duplicates = intake.Counts.Repeats + duplicates,
            NoReading = intake.Counts.NoReading,
            ThickerPositions = intake.Counts.ThickerPositions,
            AfterAsOf = afterAsOf,
            PossibleHoles = Concerns.Count,
            NotMetalLoss = intake.Counts.NotMetalLoss,
            NewReplacements = Replacements.Count,
            NewComponents = Registered.Count,
            RevisedComponents = Revised.Count,
            SettingsChanged = Settings is not null,
            Errors = intake.Counts.Errors + log.Count(Severity.Error) + log.Count(Severity.Fatal),
            Warnings = intake.Counts.Warnings + log.Count(Severity.Warning),
        };
        var findings = intake
            .Findings.Concat(log.Findings)
            .GroupBy(finding => finding.Severity)
            .OrderByDescending(severity => severity.Key)
            .SelectMany(severity => severity.Take(FindingLog.KeptPerSeverity));
        return new ImportReport(
            tables.AddTo(counts),
            [.. intake.Mapping, .. tables.Mappings],
            [.. findings],
            [.. Readings.Take(SampleSize)]
        )
        {
            Gaps = Gaps.Of([
                .. intake.Components.Select(row => equipment.Complete(new ComponentHistory(row, [])).Details),
            ]),
            Matches =
            [
                .. intake
                    .Matches.OrderBy(match => match.Kind != MatchKinds.Doubtful)
                    .ThenBy(match => match.Kind == MatchKinds.Matched)
                    .ThenByDescending(match => match.DepthShare)
                    .Take(MostMatches),
            ],
            DryRun = options.DryRun,
            Refused =
                intake.IsRefused(options.KeepGoodRows)
                || log.Count(Severity.Fatal) > 0
                || (!options.KeepGoodRows && counts.Errors > 0),
        };
    }

    /// <summary>The stored reading keeps its own note, so a finding in this one needs a fact of its own.</summary>
    private void AddRemark(Reading reading)
    {
        if (
            Assessment.Histories.Concerns.OfRemarkOn(reading.Id, reading.Component, reading.Date, reading.Note) is
            { } concern
        )
        {
            remarks.Add(concern with { Id = $"noted/{reading.Id}" });
        }
    }

    private void ReviseIfChanged(ComponentDetails stored, ComponentDetails details)
    {
        var changed = RegisterRows.Differences(stored, details).ToList();
        if (changed.Count == 0)
        {
            return;
        }

        var difference = $"The register has another {string.Join(", ", changed)} for {Problem.Quote(details.Id)}";
        if (!isEngineer)
        {
            log.Warn(null, $"{difference}, and keeps it.", "Only an engineer can change the register.");
            return;
        }

        log.Warn(null, $"{difference}, and takes the file's.", "");
        Revised.Add(details);
    }

    private void AddNew(ComponentDetails details)
    {
        if (isEngineer)
        {
            Registered.Add(details);
            return;
        }

        refusedComponents.Add(details.Id);
        log.Error(
            null,
            new Problem(
                $"{Problem.Quote(details.Id)} is not in the register, so its rows are refused.",
                "Correct the id, or ask an engineer to register it."
            )
        );
    }
}
