using RbiPlatform.Contracts.Fields;
using RbiPlatform.Intake.Files;

namespace RbiPlatform.Intake.Columns;

/// <summary>Where a sheet's table starts, and what its columns mean.</summary>
/// <param name="Titles">The rows above the header.</param>
/// <param name="HeaderRow">The number of the header's last row.</param>
internal sealed record Layout(Sheet Sheet, IReadOnlyList<Row> Titles, int HeaderRow, IReadOnlyList<Column> Columns)
{
    public bool IsGrid { get; init; }

    /// <summary>A doubt about the header that only the user can settle.</summary>
    public Problem? Conflict { get; init; }

    /// <summary>Columns that lost their role to a better claim.</summary>
    public IReadOnlyList<Column> Displaced { get; init; } = [];

    /// <summary>The first rows under the header.</summary>
    public IReadOnlyList<Row> Head { get; init; } = [];

    /// <summary>The number of the last row that explains the columns, or 0.</summary>
    public int LastHelpRow { get; init; }

    public IEnumerable<Row> Rows => Sheet.Rows.Where(row => row.Number > HeaderRow);

    /// <summary>Without repeated headers and the rows that explain the columns.</summary>
    public IEnumerable<Row> DataRows => Rows.Where(row => row.Number > LastHelpRow && !RepeatsHeader(row));

    /// <summary>An in-line inspection's list of features.</summary>
    public bool IsListing { get; init; }

    public bool IsWorkList => Has(Role.Due);

    public bool HasReadings => Has(Role.Thickness) || IsListing;

    public bool NamesComponents => Has(Role.Component) || Columns.Any(column => column.Component is not null);

    public int Recognised =>
        Columns.Count(column =>
            column.Header.Length > 0
            && (column.Role != Role.Attribute || Vocabulary.Find(column.Header)?.Role == Role.Component)
        );

    public bool Has(Role role) => First(role) is not null;

    public Column? First(Role role) => Columns.FirstOrDefault(column => column.Role == role);

    public Column? First(Field field) => Columns.FirstOrDefault(column => column.Field == field);

    public Column[] All(Role role) => [.. Columns.Where(column => column.Role == role)];

    public Layout With(Column changed) =>
        this with
        {
            Columns = [.. Columns.Select(column => column.Index == changed.Index ? changed : column)],
        };

    /// <summary>The first values of a column, from which its nature is judged.</summary>
    public List<Cell> Sample(Column column) =>
        [.. Head.Select(row => row[column.Index]).Where(cell => !Words.MeansNoValue(cell.Text))];

    /// <summary>Has the columns that name something hold what a workbook shows, so that CML 1.10 is not CML 1.1.</summary>
    public Layout WithLabels() =>
        WithCells([.. Columns.Where(column => column.IsName).Select(column => column.Index)], cell => cell.AsLabel());

    /// <summary>Changes the cells of some columns as they are read.</summary>
    public Layout WithCells(int[] indexes, Func<Cell, Cell> change)
    {
        Row Changed(Row row)
        {
            foreach (var index in indexes)
            {
                if (change(row[index]) is var cell && cell != row[index])
                {
                    row = row with { Cells = [.. row.Cells] };
                    row.Cells[index] = cell;
                }
            }

            return row;
        }

        return this with
        {
            Sheet = Sheet with { Rows = Sheet.Rows.Select(Changed) },
            Head = [.. Head.Select(Changed)],
        };
    }

    public SheetMapping Describe(string file)
    {
        MappedColumn Mapped(Column column) =>
            new(column.Header, column.Meaning)
            {
                Samples = [.. Sample(column).Select(cell => cell.Text).Distinct().Take(3)],
                Doubt = column.Doubt,
            };

        var mapped = Columns.Where(column => column.Header.Length > 0).Select(Mapped);
        return new SheetMapping(file, Sheet.Name, HeaderRow, KindName(), IsGrid ? [] : [.. mapped]);
    }

    private string KindName()
    {
        if (IsGrid)
        {
            return "grid";
        }

        if (IsListing)
        {
            return "listing";
        }

        if (Columns.Any(column => column.Component is not null))
        {
            return "sensors-across";
        }

        if (!HasReadings)
        {
            return "register";
        }

        if (Columns.Any(column => column.Date is not null))
        {
            return "dates-across";
        }

        var hasPositions = Columns.Any(column => column.Position is not null || column.Role == Role.Position);
        return hasPositions ? "positions" : "long";
    }

    /// <summary>A value outside the header's width means that the row's cells have shifted, as 8,6 does between commas.</summary>
    public Problem? CheckWidth(Row row)
    {
        for (var i = Columns.Count; i < row.Cells.Length; i++)
        {
            if (!row[i].IsEmpty)
            {
                return new Problem(
                    $"{Problem.Quote(row[i].Text)} stands beyond the last header.",
                    "Put quotes around a cell that holds the separator, or give the column a header."
                );
            }
        }

        return null;
    }

    /// <summary>True for the header when it is printed again further down.</summary>
    public bool RepeatsHeader(Row row)
    {
        for (var i = 0; i < Columns.Count; i++)
        {
            if (!Columns[i].Header.Equals(Words.OneLine(row[i].Text), StringComparison.OrdinalIgnoreCase))
            {
                return false;
            }
        }

        return true;
    }
}
