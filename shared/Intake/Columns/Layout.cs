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

    public IEnumerable<Row> Rows => Sheet.Rows.Where(row => row.Number > HeaderRow);

    public bool HasReadings => Has(Role.Thickness);

    public int Recognised => Columns.Count(column => column.Role != Role.Attribute && column.Header.Length > 0);

    public bool Has(Role role) => First(role) is not null;

    public Column? First(Role role) => Columns.FirstOrDefault(column => column.Role == role);

    public Column[] All(Role role) => [.. Columns.Where(column => column.Role == role)];

    public SheetMapping Describe(string file)
    {
        var mapped = Columns
            .Where(column => column.Header.Length > 0)
            .Select(column => new MappedColumn(column.Header, column.Meaning));
        return new SheetMapping(file, Sheet.Name, HeaderRow, KindName(), IsGrid ? [] : [.. mapped]);
    }

    private string KindName()
    {
        if (IsGrid)
        {
            return "grid";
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
            if (!Columns[i].Header.Equals(row[i].Text, StringComparison.OrdinalIgnoreCase))
            {
                return false;
            }
        }

        return true;
    }
}
