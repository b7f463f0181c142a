using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Operating;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Equipment;
using RbiPlatform.Ingestion.Inspections;
using RbiPlatform.Ingestion.Operating;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Operating;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Importing;

/// <summary>What the tables beside the readings and the register add to a plant. An import and the offline commands both read here.</summary>
/// <param name="plant">With the settings that will be in force.</param>
/// <param name="register">The walls that the plant will have.</param>
internal sealed class ImportedTables(PlantEquipment plant, IEnumerable<ComponentDetails> register, FindingLog log)
{
    private readonly List<SheetMapping> mappings = [];
    private EquipmentListFile? equipment;
    private InspectionIntake? inspections;
    private WindowsFile? windows;
    private ProcessIntake? process;

    /// <summary>The end of history.</summary>
    public long Position { get; init; }

    public bool IsEngineer { get; init; } = true;

    public required DateOnly Today { get; init; }

    /// <summary>The process data, if they were read beforehand.</summary>
    public ProcessFile? Summarised { get; init; }

    /// <summary>As it will stand.</summary>
    public EquipmentList List { get; private set; } = plant.List;

    public IReadOnlyList<SheetMapping> Mappings => mappings;

    /// <param name="options">Its sheet is one of the first file.</param>
    /// <exception cref="RefusedException">A file cannot be opened, or is not this user's to import.</exception>
    public ImportedTables Read(IReadOnlyDictionary<PlantTable, SourceFile> files, TableOptions options)
    {
        foreach (var table in PlantTables.All.Where(files.ContainsKey))
        {
            var file = files[table];
            mappings.AddRange(
                table switch
                {
                    PlantTable.EquipmentList => [ReadList(file, options)],
                    PlantTable.Inspections => [ReadInspections(file, options)],
                    PlantTable.Windows => [ReadWindows(file, options)],
                    _ => ReadProcess(file, options),
                }
            );
            options = options with { Sheet = null };
        }

        return this;
    }

    public ImportCounts AddTo(ImportCounts counts) =>
        counts with
        {
            NewEquipment = equipment?.Added ?? 0,
            RevisedEquipment = equipment?.Revised ?? 0,
            NewInspections = inspections?.New.Count ?? 0,
            NewWindows = windows?.Changed ?? 0,
            ProcessSamples = process?.Samples ?? 0,
            NewProcessDays = process?.NewDays ?? 0,
        };

    /// <summary>Whether the plant has all of it already.</summary>
    public bool IsKnown => AddTo(new ImportCounts()) with { ProcessSamples = 0 } == new ImportCounts();

    /// <summary>All that the files say, including what the plant has already. That stays if an earlier import is withdrawn.</summary>
    public IEnumerable<NewFact> Facts(Guid record, string reason, Stamp stamp) =>
        [
            .. DescribeEquipmentRule.Facts(equipment?.Stated ?? [], record, reason, stamp),
            .. InspectionIntake
                .Facts(inspections?.All ?? [], record, reason, stamp)
                .Concat(WindowFacts(record, reason, stamp))
                .Concat(process?.Facts(record, reason, stamp, isImport: true) ?? [])
                .Select(fact => new NewFact(StreamId.Equipment, fact)),
        ];

    private SheetMapping ReadList(SourceFile file, TableOptions options)
    {
        RequireEngineer("the equipment list");
        equipment = new EquipmentListFile(file, options, List, Position, log);
        List = equipment.List;
        equipment.Advise(new PlantEquipment(List, plant.Settings), register);
        return equipment.Mapping;
    }

    private SheetMapping ReadInspections(SourceFile file, TableOptions options)
    {
        inspections = new InspectionIntake(List, IsEngineer, Today);
        var read = new InspectionsFile(file, options, inspections, plant.Settings, log);
        List = inspections.After();
        return read.Mapping;
    }

    private SheetMapping ReadWindows(SourceFile file, TableOptions options)
    {
        RequireEngineer("the operating windows");
        windows = new WindowsFile(file, options, List.Process, Position, log);
        windows.Advise(new PlantNames(List, [.. register]));
        List = List.With(WindowFacts(Guid.Empty, "", new Stamp(default, "")));
        return windows.Mapping;
    }

    private IEnumerable<EquipmentFact> WindowFacts(Guid record, string reason, Stamp stamp) =>
        (windows?.Stated ?? []).Chunk(SetWindowsRule.Most).Select(page => new WindowsSet(record, page, reason, stamp));

    private IReadOnlyList<SheetMapping> ReadProcess(SourceFile file, TableOptions options)
    {
        var read = Summarised ?? new ProcessFile(file, options, List.Process.TermsOf, Today);
        process = new ProcessIntake(read, List.Process, log);
        List = List.With(process.Facts(Guid.Empty, "", new Stamp(default, ""), isImport: true));
        return read.Mappings;
    }

    private void RequireEngineer(string what)
    {
        if (!IsEngineer)
        {
            throw new RefusedException($"Only an engineer can change {what}. Leave that file out of the import.");
        }
    }
}
