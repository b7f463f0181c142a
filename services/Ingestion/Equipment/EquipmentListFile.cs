using System.Text.RegularExpressions;
using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Fields;

namespace RbiPlatform.Ingestion.Equipment;

/// <summary>Reads an equipment list, and lays it over the stored one.</summary>
internal sealed partial class EquipmentListFile
{
    private readonly FindingLog log;
    private readonly EquipmentList stored;
    private readonly Dictionary<string, int> rowNumbers = [];

    /// <param name="end">The end of history. A sheet that claims a later version comes from another plant.</param>
    /// <exception cref="RefusedException">The file cannot be opened.</exception>
    public EquipmentListFile(SourceFile file, TableOptions options, EquipmentList stored, long end, FindingLog log)
    {
        (this.log, this.stored) = (log, stored);
        var table = new DeclaredTable(file, options, EquipmentSheets.List with { Doubt = DoubtOf }, log);
        Mapping = table.Describe();
        CheckPressure(table);

        var rows = table.Rows();
        Count = rows.Count;
        var isMetric =
            table.HeaderOf(EquipmentColumns.Nps) is { } header && Words.In(header).Any(word => word is "dn" or "mm");
        var first = new Dictionary<string, DeclaredRow>();
        foreach (var row in rows)
        {
            var id = (string?)row.Values[EquipmentColumns.Id] ?? "";
            if (id.Length == 0 || first.TryAdd(id, row))
            {
                Add(row, id, isMetric, end);
            }
            else if (row.Values.Any(cell => !Equals(cell.Value, first[id].Values[cell.Key])))
            {
                log.Error(
                    row.Number,
                    new Problem(
                        $"{Problem.Quote(id)} stands in row {first[id].Number} too, with other values.",
                        "Keep one row. Give two pieces, or the two sides of an exchanger, ids of their own."
                    )
                );
            }
        }

        if (Count == 0 && log.Count(Severity.Error) + log.Count(Severity.Fatal) == 0)
        {
            log.Warn(null, "There are no rows of equipment.");
        }

        List = stored.With(Stated);
    }

    public SheetMapping Mapping { get; }

    /// <summary>Of the file's rows that could be read.</summary>
    public int Count { get; }

    /// <summary>What the file says, including what the list has already. That stays if an earlier import is withdrawn.</summary>
    public List<EquipmentRow> Stated { get; } = [];

    /// <summary>The stored list with the file laid over it.</summary>
    public EquipmentList List { get; }

    public int Added => Stated.Count(row => stored.RowOf(row.Id) is null);

    public int Revised =>
        Stated.Count(row => stored.RowOf(row.Id) is { } before && List.RowOf(row.Id)!.ChangesFrom(before).Count > 0);

    /// <summary>Adds to the findings which fluids were chosen, and what does not fit the rest of the plant.</summary>
    public void Advise(PlantEquipment plant, IEnumerable<ComponentDetails> register)
    {
        (log.File, log.Sheet) = (Mapping.File, Mapping.Sheet);
        foreach (
            var (severity, id, text) in EquipmentAdvice.Of(
                [.. Stated.Select(row => List.RowOf(row.Id)!)],
                plant,
                register
            )
        )
        {
            log.Add(severity, id is null ? null : rowNumbers[id], text.Cause, text.Remedy);
        }
    }

    /// <summary>Passing over such a column would leave a toxic cloud out.</summary>
    private static Problem? DoubtOf(string header) =>
        Toxic().IsMatch(header)
            ? new Problem(
                $"{Problem.Quote(header)} is not understood, and may speak of a toxic.",
                "Name the toxic under toxic, and give its share by mass under toxic_fraction. Or with --mapping, say what the column is, or that it is to be ignored."
            )
            : null;

    /// <summary>An operating pressure that is taken for the design pressure would make every minimum too low.</summary>
    private void CheckPressure(DeclaredTable table)
    {
        var design = EquipmentColumns.DesignPressure;
        if (
            table.HeaderOf(design) is { } header
            && Words.Key(header) != Words.Key(design.Header)
            && !table.IsMapped(design)
            && Words.Key(header).StartsWith("press", StringComparison.Ordinal)
            && table.HeaderOf(ConsequenceColumns.OperatingPressure) is null
        )
        {
            log.Add(
                Severity.Fatal,
                Mapping.HeaderRow,
                $"{Problem.Quote(header)} could be the design pressure or the operating pressure.",
                "Put Design or Operating before it, or say which it is with --mapping."
            );
        }
    }

    private void Add(DeclaredRow row, string id, bool isMetric, long end)
    {
        var since = (long?)(double?)row.Values.GetValueOrDefault(EquipmentSheets.Version);
        since = since > end ? null : since;

        // Only a sheet that was exported knows what it held, so only there does an empty cell empty the stored one.
        var cells = row
            .Values.Where(cell =>
                cell.Key != EquipmentColumns.Id
                && cell.Key != EquipmentSheets.Version
                && (cell.Value is not null || since is not null)
            )
            .ToDictionary(cell => cell.Key.Header, cell => CellValue.Of(cell.Value));
        if (
            isMetric
            && cells.GetValueOrDefault(EquipmentColumns.Nps.Header)?.Text is { } size
            && size.All(char.IsAsciiDigit)
        )
        {
            cells[EquipmentColumns.Nps.Header] = new CellValue($"DN{size}");
        }

        var (changes, conflict) = EquipmentEdits.Merge(stored.HistoryOf(id), new EquipmentRow(id, cells), since);
        var before = stored.RowOf(id);
        var after = (before ?? EquipmentRow.Empty(id)).With(changes);
        if (
            (
                conflict is null
                    ? EquipmentRules.Check(after)
                    : conflict with
                    {
                        Cause = $"{Problem.Quote(id)}: {conflict.Cause}",
                    }
            ) is
            { } problem
        )
        {
            log.Error(row.Number, problem);
            return;
        }

        if (
            before is not null
            && after.ChangesFrom(before).Keys.Where(before.Values.ContainsKey).ToList() is [_, ..] replaced
            && since is null
        )
        {
            log.Warn(
                row.Number,
                $"The list has another {string.Join(", ", replaced)} for {Problem.Quote(id)}, and takes the file's."
            );
        }

        if (changes.Count > 0 || before is null || since is null)
        {
            rowNumbers[id] = row.Number;
            Stated.Add(new EquipmentRow(id, changes));
        }
    }

    [GeneratedRegex(
        @"toxic|h[2₂]s|(?<![a-z])(hf|nh3|cl2|sour)(?![a-z])|ammonia|chlorine|hydrogen sul",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Toxic();
}
