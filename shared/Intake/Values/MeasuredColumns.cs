using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Intake.Columns;

namespace RbiPlatform.Intake.Values;

/// <summary>Finds a table's column by any of its names, with any known unit after the name.</summary>
internal static class MeasuredColumns
{
    /// <summary>The value in mm, MPa or mm a year. Null where the column or the value is absent.</summary>
    /// <param name="names">The standard name first.</param>
    /// <exception cref="RefusedException">Two columns mean it.</exception>
    public static Func<TableRow, double?> Find(Table table, Quantity quantity, params string[] names)
    {
        var found = table.Layout.Columns.Select(column => Match(column, quantity, names)).OfType<Column>().ToList();
        if (found.Exists(column => column.Rank == Column.Mapped))
        {
            found.RemoveAll(column => column.Rank != Column.Mapped);
        }

        if (found.Count > 1)
        {
            throw new RefusedException(
                $"{table.File}: the columns {Problem.List([.. found.Select(column => column.Header)])} all mean {names[0]}. Remove all but one, or ignore the others with --mapping."
            );
        }

        found.ForEach(table.Use);
        return row => found is [var column] ? row.Measure(column, quantity) : null;
    }

    private static Column? Match(Column column, Quantity quantity, string[] names)
    {
        var key = Words.Key(column.Header.Replace("%", "percent", StringComparison.Ordinal));
        foreach (var name in names.Select(Words.Key).Where(name => key.StartsWith(name, StringComparison.Ordinal)))
        {
            var unit = Unit.Spellings.GetValueOrDefault(key[name.Length..]);
            if (key == name || unit?.Quantity == quantity)
            {
                return column with { Unit = unit ?? (column.Unit?.Quantity == quantity ? column.Unit : null) };
            }
        }

        return null;
    }
}
