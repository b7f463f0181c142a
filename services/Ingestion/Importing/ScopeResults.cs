using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Shutdowns;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Files;

namespace RbiPlatform.Ingestion.Importing;

/// <summary>A wall that a scope's sheet says was replaced.</summary>
/// <param name="NominalMm">Of the new wall, if it is given.</param>
internal sealed record SheetReplacement(int Row, string Component, DateOnly? Date, double? NominalMm, string? Remarks);

/// <summary>
/// A shutdown's workbook as it comes back filled in. One sheet holds all its work, so its rows are sorted into readings,
/// inspections and replacements, and each kind is then read by its usual rules under its own row numbers.
/// </summary>
internal sealed class ScopeResults
{
    private const string Kind = WorkKinds.Header;

    /// <summary>No scope is larger, and looking into a larger file would slow its import down.</summary>
    private const int LargestBytes = 20 << 20;

    /// <summary>What the planner reads, and nothing records.</summary>
    private static readonly string[] Planned =
    [
        Kind,
        "shutdown",
        "process_unit",
        "trade",
        "job",
        "due",
        "why",
        "reason",
        "if_left_out",
        "cost",
        "action",
        "outcome",
        "last_thickness_",
        "minimum_",
    ];

    private static readonly string[] OfTasks = ["equipment", "threat", "technique"];
    private static readonly string[] OfBoth = ["date", "inspector", "remarks"];

    private readonly Table table;
    private readonly List<Row> readings = [];
    private readonly List<Row> inspections = [];
    private readonly Func<TableRow, double?> thickness;

    /// <summary>The columns that only inspections have.</summary>
    private readonly List<int> ofInspections;

    private ScopeResults(SourceFile file, Sheet sheet, TableOptions options)
    {
        File = file;
        table = Tables.Read(file with { Opened = [sheet] }, options with { Sheet = null }, Kind, "job", "date");
        Log = new FindingLog { File = file.Name, Sheet = sheet.Name };
        thickness = table.Length("thickness");
        var fields = EquipmentSheets.Inspections.Fields.Where(field => !OfBoth.Contains(field.Header)).ToList();
        ofInspections =
        [
            .. Enumerable
                .Range(0, table.Headers.Count)
                .Where(column => fields.Exists(field => IsOf(field, table.Headers[column]))),
        ];
        var results = Columns().Except(OfTasks.Append("component").Select(table.IndexOf)).Where(IsOwn).ToList();
        foreach (var row in table.Rows.Where(row => results.Exists(column => !row.Cells[column].IsEmpty)))
        {
            try
            {
                Sort(row);
            }
            catch (RefusedException refusal)
            {
                Log.Error(
                    row.RowNumber,
                    new Problem(refusal.Message.Replace(row.Refuse("").Message, "", StringComparison.Ordinal), "")
                );
            }
        }

        if (readings.Count + inspections.Count + Replacements.Count + Log.Findings.Count == 0)
        {
            Log.Warn(null, "No row has a result yet.", "Fill in the yellow cells of the work that is done.");
        }
    }

    public SourceFile File { get; }
    public FindingLog Log { get; }
    public List<SheetReplacement> Replacements { get; } = [];

    /// <summary>Null if no row has one, as with the inspections.</summary>
    public SourceFile? Readings => Only(readings, Columns().Except(ofInspections));
    public SourceFile? Inspections =>
        Only(inspections, Columns().Where(column => column != table.IndexOf("component") && !IsThickness(column)));

    /// <summary>Null for any other file, and for one that cannot be opened, which its own reader then reports.</summary>
    public static ScopeResults? Of(SourceFile? file, TableOptions options)
    {
        static bool IsScope(Sheet sheet) =>
            sheet.Rows.Take(HeaderSearch.SearchedRows).Any(row => row.Texts.Contains(Kind));

        try
        {
            return
                file is { Content.Count: <= LargestBytes }
                && Sheets.Open(file, options.Encoding, new FindingLog()).FirstOrDefault(IsScope) is { } sheet
                ? new ScopeResults(file, sheet, options)
                : null;
        }
        catch (UnreadableFileException)
        {
            return null;
        }
    }

    /// <summary>In whatever unit.</summary>
    private static bool IsOf(Field field, string header) =>
        Words.Key(header) == Words.Key(field.Header)
        || (field.Header != field.Name && header.StartsWith($"{field.Name}_", StringComparison.OrdinalIgnoreCase));

    private static RefusedException Misplaced(string column, string remedy) =>
        new($"{column} has no meaning for this kind of work. {remedy}");

    /// <summary>All but the planned ones.</summary>
    private IEnumerable<int> Columns() =>
        Enumerable
            .Range(0, table.Headers.Count)
            .Where(column =>
                !Planned.Any(name =>
                    name.EndsWith('_')
                        ? table.Headers[column].StartsWith(name, StringComparison.Ordinal)
                        : table.Headers[column] == name
                )
            );

    private bool IsThickness(int column) =>
        table.Headers[column].StartsWith("thickness", StringComparison.OrdinalIgnoreCase);

    /// <summary>A column that a planner has added does not make a row a result.</summary>
    private bool IsOwn(int column) =>
        ofInspections.Contains(column) || IsThickness(column) || OfBoth.Select(table.IndexOf).Contains(column);

    private void Sort(TableRow row)
    {
        var isReplaced = InspectionColumns.Work.Choices!.Parse(row.Text("work") ?? "") is EquipmentWork.Replaced;
        if (row.Text("component") is { } wall)
        {
            SortWall(row, wall, isReplaced);
        }
        else if (row.Text("threat") is null && row.Text(Kind) is not (null or WorkKinds.Task))
        {
            Log.Warn(
                row.RowNumber,
                "Nothing is recorded of such a row.",
                "Record hot spots on their own page. Access needs no record."
            );
        }
        else if (Columns().Any(column => IsThickness(column) && !row.Cells[column].IsEmpty))
        {
            throw Misplaced("A thickness", "Give it on a row that names its component, or under thinnest_mm.");
        }
        else
        {
            // A new bundle or valve is a new piece, and such a record names no threat. A piece with walls may be new in part.
            var isWhole = ModelVersion.Newest.Kinds.Any(kind => !kind.HasWalls && kind.Threat.Id == row.Text("threat"));
            int[] dropped =
                isReplaced && isWhole && row.Text("finding") is null
                    ? [table.IndexOf("threat"), table.IndexOf("technique")]
                    : [];
            inspections.Add(
                row.Cells with
                {
                    Cells = [.. row.Cells.Cells.Select((cell, column) => dropped.Contains(column) ? Cell.Empty : cell)],
                }
            );
        }
    }

    private void SortWall(TableRow row, string wall, bool isReplaced)
    {
        var finding = InspectionColumns.Finding.Choices!.Parse(row.Text("finding") ?? "");
        var understood = OfTasks
            .Concat(isReplaced ? ["work"] : [])
            .Concat(finding is InspectionFindings.None || (isReplaced && finding is not null) ? ["finding"] : []);
        foreach (
            var column in ofInspections
                .Except(understood.Select(table.IndexOf))
                .Where(column => !row.Cells[column].IsEmpty)
        )
        {
            throw Misplaced(
                $"{Problem.Quote(row.Cells[column].Text)} under {table.Headers[column]}",
                "For a wall, give its thickness, name a crack or a leak under remarks, or write replaced under work."
            );
        }

        if (!isReplaced)
        {
            readings.Add(row.Cells);
        }
        else if (row.Text(Kind) == WorkKinds.Reading && thickness(row) is not null)
        {
            throw new RefusedException(
                "The row gives a reading and a replacement. Copy the row, and give one on each."
            );
        }
        else
        {
            Replacements.Add(
                new SheetReplacement(row.RowNumber, wall, row.Date("date"), thickness(row), row.Text("remarks"))
            );
        }
    }

    /// <summary>The same file, as if it held only these rows and columns.</summary>
    private SourceFile? Only(List<Row> rows, IEnumerable<int> columns)
    {
        var kept = columns.ToList();
        var header = new Row(table.Layout.HeaderRow, [.. kept.Select(column => new Cell(table.Headers[column]))]);
        var cut = rows.Select(row => new Row(row.Number, [.. kept.Select(column => row[column])]));
        return rows.Count == 0 ? null : File with { Opened = [table.Layout.Sheet with { Rows = [header, .. cut] }] };
    }
}
