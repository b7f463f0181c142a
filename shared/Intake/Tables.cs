using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Files;

namespace RbiPlatform.Intake;

/// <summary>What a table cannot say for itself.</summary>
internal sealed record TableOptions
{
    /// <summary>The unit of lengths for which neither the cell, the header nor a title gives one.</summary>
    public LengthUnit? Unit { get; init; }

    public DateOrder? DateOrder { get; init; }

    public string? Sheet { get; init; }

    public string? Encoding { get; init; }
    public string? TimeZone { get; init; }

    /// <summary>From the user's header to one of the table's own, or to ignore or not_a_reading.</summary>
    public IReadOnlyDictionary<string, string> Mapping { get; init; } = ColumnMapping.Empty.Meanings;

    public static TableOptions From(ImportOptions chosen) =>
        new()
        {
            Unit = chosen.Unit,
            DateOrder = chosen.DateOrder,
            Sheet = chosen.Sheet,
            Encoding = chosen.Encoding,
            TimeZone = chosen.TimeZone,
            Mapping = chosen.Mapping ?? ColumnMapping.Empty.Meanings,
        };
}

/// <summary>Opens any table but readings and registers, and takes the same formats, titles, units and dates as those do.</summary>
internal static class Tables
{
    /// <param name="names">Some of the table's columns. The row of any visible sheet that has most of them is the header.</param>
    /// <exception cref="RefusedException">The file is unreadable or empty.</exception>
    public static Table Read(SourceFile file, TableOptions? options = null, params string[] names) =>
        Read(file, options ?? new TableOptions(), layout => Likeness(layout, names));

    /// <param name="likeness">How much a row is like the table's header.</param>
    public static Table Read(SourceFile file, TableOptions options, Func<Layout, int> likeness)
    {
        var log = new FindingLog { File = file.Name };
        try
        {
            var sheets = SheetChoice.Wanted(Sheets.Open(file, options.Encoding, log), options.Sheet);
            var layout = sheets.SelectMany(sheet => Candidates(sheet, options)).MaxBy(likeness)
                ?? throw new UnreadableFileException("The file has no rows.", "Give it at least a header.");
            foreach (var other in sheets.Where(sheet => sheet != layout.Sheet && sheet.Rows.Any()))
            {
                log.Warn(
                    null,
                    $"Only the sheet {Problem.Quote(layout.Sheet.Name ?? "")} was read, and not {Problem.Quote(other.Name ?? "")}.",
                    "To read that one, name it with --sheet."
                );
            }

            foreach (var row in layout.DataRows)
            {
                if (layout.CheckWidth(row) is { } problem)
                {
                    throw new UnreadableFileException(problem.Cause, problem.Remedy, row.Number);
                }
            }

            return new Table(layout, options, log);
        }
        catch (UnreadableFileException error)
        {
            throw new RefusedException(
                $"{new Finding(file.Name, null, error.Row, Severity.Fatal, error.Problem.Cause, error.Problem.Remedy)}"
            );
        }
    }

    private static IEnumerable<Layout> Candidates(Sheet sheet, TableOptions options)
    {
        var meanings = options
            .Mapping.DistinctBy(pair => Words.Key(pair.Key))
            .ToDictionary(pair => Words.Key(pair.Key), pair => pair.Value);
        Column Interpret(string header, int index) =>
            meanings.GetValueOrDefault(Words.Key(header)) switch
            {
                null => new Column(Role.Attribute) { Index = index, Header = Words.OneLine(header) },
                "ignore" or "attribute" or ColumnMapping.NotReading => new Column(Role.Ignore, Column.Mapped)
                {
                    Index = index,
                },
                var name => new Column(Role.Attribute, Column.Mapped)
                {
                    Index = index,
                    Header = name,
                    Unit = HeaderWords.UnitIn(name) ?? HeaderWords.UnitIn(header),
                },
            };

        var head = sheet.Rows.Take(HeaderSearch.SearchedRows).ToList();
        var widest = head.Max(row => (int?)row.Texts.Count());
        foreach (var (index, row) in head.Index())
        {
            var hasUnitRow = index + 1 < head.Count && IsUnitRow(head[index + 1]);
            var headers = hasUnitRow ? HeaderSearch.Join(row, head[index + 1]) : row.Cells.Select(cell => cell.Text);
            var last = hasUnitRow ? index + 1 : index;
            if (2 * row.Texts.Count() > widest || row.Texts.Any(NamesComponent))
            {
                yield return new Layout(sheet, head[..index], head[last].Number, [.. headers.Select(Interpret)])
                {
                    Head = head[(last + 1)..],
                };
            }
        }
    }

    private static bool IsUnitRow(Row row) =>
        row.Texts.All(text =>
            Words.MeansNoValue(text)
            || Words.Key(text).Length == 0
            || Unit.IsUnit(text)
            || Words.Key(text).Contains("yy", StringComparison.Ordinal)
        );

    private static bool NamesComponent(string header) =>
        Vocabulary.Find(header) is { Role: Role.Component, Rank: <= IdRanks.Tml };

    /// <summary>Of rows that are equally like the header, the first counts.</summary>
    private static int Likeness(Layout layout, string[] names) =>
        names.Count(name =>
            layout.Columns.Any(column => Words.Key(column.Header).StartsWith(Words.Key(name), StringComparison.Ordinal))
        ) + (layout.Columns.Any(column => NamesComponent(column.Header)) ? 1 : 0);
}
