using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Files;

namespace RbiPlatform.Intake.Fields;

/// <summary>A row's values by their field. An empty cell is null, and a column that the file lacks is absent.</summary>
internal sealed record DeclaredRow(int Number, IReadOnlyDictionary<Field, object?> Values);

/// <summary>Reads a table whose columns are declared fields, under any of their headers and in any known unit.</summary>
internal sealed class DeclaredTable
{
    private readonly TableKind kind;
    private readonly FindingLog log;
    private readonly Table table;
    private readonly DeclaredHeaders headers;
    private readonly Dictionary<string, string> meanings = [];
    private readonly List<Column> columns;

    /// <exception cref="RefusedException">The file cannot be opened, or the mapping names no column.</exception>
    public DeclaredTable(SourceFile file, TableOptions options, TableKind kind, FindingLog log)
    {
        (this.kind, this.log) = (kind, log);
        headers = new DeclaredHeaders(kind.Fields);
        foreach (var (header, meaning) in options.Mapping)
        {
            meanings[Words.Key(header)] = meaning ?? "";
        }

        table = Tables.Read(file, options with { Mapping = ColumnMapping.Empty.Meanings }, layout =>
            layout.Columns.Count(column => Interpret(column).Field is not null)
        );
        (log.File, log.Sheet) = (file.Name, table.Layout.Sheet.Name);
        foreach (var finding in table.Findings)
        {
            log.Add(finding.Severity, finding.Row, finding.Cause, finding.Remedy);
        }

        columns = Settle([.. table.Layout.Columns.Where(column => column.Header.Length > 0).Select(Interpret)]);
    }

    public SheetMapping Describe()
    {
        MappedColumn Mapped(Column column) =>
            new(
                column.Header,
                column.Field is null
                    ? "ignore"
                    : $"{kind.Prefix}{column.Field.Name}{(column.Unit is null ? "" : $"_{column.Unit.Name}")}"
            )
            {
                Samples =
                [
                    .. table
                        .Rows.Select(row => row.Cells[column.Index].Text)
                        .Where(text => text.Length > 0)
                        .Distinct()
                        .Take(3),
                ],
                Doubt = column.Doubt,
            };

        return new SheetMapping(log.File, log.Sheet, table.Layout.HeaderRow, kind.Layout, [.. columns.Select(Mapped)]);
    }

    /// <summary>The header under which the file has a field.</summary>
    public string? HeaderOf(Field field) => columns.Find(column => column.Field == field)?.Header;

    public bool Has(string header) => columns.Exists(column => column.Header == header);

    public bool IsMapped(Field field) =>
        columns.Exists(column => column.Field == field && column.Rank == Column.Mapped);

    /// <summary>Faults become findings, and a row that has one is left out.</summary>
    public List<DeclaredRow> Rows()
    {
        var known = columns.FindAll(column => column.Field is not null);
        var key = known.Find(column => column.Field == kind.Fields[0]);
        if (key is null)
        {
            log.Add(
                Severity.Fatal,
                table.Layout.HeaderRow,
                $"No column is known as {kind.Fields[0].Name}.",
                $"Give one that header, or the meaning {kind.Prefix}{kind.Fields[0].Name} with --mapping."
            );
        }

        if (key is null || columns.Exists(column => column.Doubt is not null))
        {
            return [];
        }

        try
        {
            var cells = new FieldCells(table.Numbers, table.Dates, log);
            var data = table.Rows.Select(row => row.Cells).Where(row => row[key.Index].Text != key.Field!.Help);
            return [.. data.Select(row => Read(row, known, cells)).OfType<DeclaredRow>()];
        }
        catch (UnreadableFileException error)
        {
            log.Add(Severity.Fatal, error.Row is > 0 ? error.Row : null, error.Problem.Cause, error.Problem.Remedy);
            return [];
        }
    }

    /// <summary>"None" is an answer for a text, and no value for a number.</summary>
    private static bool IsEmpty(string text, Field field) =>
        (text != "%" && Words.Key(text) is "" or "na" or "tbd" or "tbc" or "tba" or "unknown" or "null" or "nodata")
        || (field.Quantity != Quantity.Text && Words.MeansNoValue(text));

    private static Problem? Zero(out object? value)
    {
        value = 0.0;
        return null;
    }

    private DeclaredRow? Read(Row row, List<Column> known, FieldCells cells)
    {
        var values = new Dictionary<Field, object?>();
        var isSound = true;
        foreach (var column in known)
        {
            var (field, text) = (column.Field!, row[column.Index].Text);
            object? value = null;
            var problem = text switch
            {
                _ when Words.IsSpreadsheetError(text) => new Problem(
                    $"The cell under {Problem.Quote(column.Header)} holds the error {text}.",
                    "Mend its formula, or empty it."
                ),
                _ when field.NoneIsZero && Words.Key(text) is "none" or "nil" or "no" => Zero(out value),
                _ when IsEmpty(text, field) && (text.Length == 0 || field != kind.Fields[0]) => null,
                _ => cells.Read(row, column, table.LengthUnit, out value) ?? field.Check(value),
            };
            if (
                value is double number
                && !field.IsWall
                && table.IsInDoubt(row[column.Index])
                && log.IsFirst($"mark of {field.Name}")
            )
            {
                log.Warn(
                    row.Number,
                    $"{Problem.Quote(text)} under {Problem.Quote(column.Header)} may have decimals or thousands, and is taken as {number:G6} {Unit.Standard(field.Quantity)?.Symbol}".TrimEnd()
                        + ".",
                    "If that is wrong, write the column without a thousands separator."
                );
            }

            values[field] = value is string && field.Choices is null ? row[column.Index].AsLabel().Text : value;
            if (problem is not null)
            {
                log.Error(row.Number, problem);
                isSound = false;
            }
        }

        return isSound ? new DeclaredRow(row.Number, values) : null;
    }

    private Column Interpret(Column column)
    {
        var found = meanings.GetValueOrDefault(Words.Key(column.Header)) switch
        {
            null when kind.Ignored.Contains(column.Header) => new Column(Role.Ignore),
            null => headers.Find(column.Header),
            "ignore" or "attribute" or ColumnMapping.NotReading => new Column(Role.Ignore, Column.Mapped),
            var meaning => Mapped(column.Header, meaning),
        };
        found ??= new Column(Role.Attribute);
        var unit = found.Unit ?? (found.Field?.Quantity == Quantity.Length ? table?.LengthUnit : null);
        return found with { Index = column.Index, Header = column.Header, Unit = unit };
    }

    /// <summary>A meaning that is another file's leaves the header its usual one.</summary>
    private Column? Mapped(string header, string meaning)
    {
        var isOwn = meaning.StartsWith(kind.Prefix, StringComparison.Ordinal);
        if (headers.Find(isOwn ? meaning[kind.Prefix.Length..] : meaning) is { } column)
        {
            return column with
            {
                Rank = Column.Mapped,
                Unit = column.Unit ?? DeclaredHeaders.UnitOf(header, column.Field!.Quantity),
            };
        }

        return !isOwn && ColumnMapping.Knows(meaning)
            ? headers.Find(header)
            : throw new RefusedException(
                $"The mapping gives {Problem.Quote(header)} the meaning {Problem.Quote(meaning)}, which is not a column. Use a name such as {kind.Prefix}{kind.Fields[0].Name}, or else ignore."
            );
    }

    private List<Column> Settle(List<Column> found)
    {
        Column Settled(Column column)
        {
            var rivals = found.FindAll(other =>
                other.Field is not null && other.Field == column.Field && other != column
            );
            if (
                column.Role == Role.Ignore
                || (column.Field is not null && rivals.TrueForAll(other => other.Rank > column.Rank))
            )
            {
                return column;
            }

            if (DoubtOf(column, rivals) is { } doubt)
            {
                log.Add(Severity.Fatal, table.Layout.HeaderRow, doubt.Cause, doubt.Remedy);
                return column with { Field = null, Doubt = doubt.Cause };
            }

            log.Warn(
                null,
                $"The column {Problem.Quote(column.Header)} is not used.",
                "If it is one of the table's, say which with --mapping."
            );
            return column with { Field = null };
        }

        return found.ConvertAll(Settled);
    }

    private Problem? DoubtOf(Column column, List<Column> rivals)
    {
        const string Map = "Say what it is, or that it is to be ignored, with --mapping.";
        if (column.Field is { } field)
        {
            // Two texts may well differ, as a service does from a fluid. Of two figures, the other might be the worse.
            var givesWay = rivals.Exists(other =>
                other.Rank < column.Rank && (other.Rank == Column.Mapped || field.Quantity == Quantity.Text)
            );
            return givesWay
                ? null
                : new Problem(
                    $"{Problem.Quote(column.Header)} means {field.Name}, and so does {Problem.Quote(rivals[0].Header)}.",
                    Map
                );
        }

        return headers.WithUnknownUnit(column.Header) is { } measured
            ? new Problem(
                $"{Problem.Quote(column.Header)} looks like {measured.Name}, but its unit is not known.",
                $"Give it in {Unit.Examples(measured.Quantity)}. {Map}"
            )
            : kind.Doubt(column.Header);
    }
}
