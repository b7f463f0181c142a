using RbiPlatform.Contracts;

namespace RbiPlatform.Intake.Values;

/// <summary>Finds a table's column by any of its names, with any known unit after the name.</summary>
internal static class MeasuredColumns
{
    /// <summary>The value in mm, MPa or mm a year. Null where the column or the value is absent.</summary>
    /// <param name="names">The standard name first.</param>
    /// <param name="used">Gets the header, if there is one.</param>
    /// <exception cref="RefusedException">Two columns mean it, or the column names no unit.</exception>
    public static Func<TableRow, double?> Find(
        Table table,
        Quantity quantity,
        string[] names,
        Unit? assumed,
        ISet<string> used
    )
    {
        var found = table.Headers.Select(header => Match(header, quantity, names)).OfType<Measured>().ToList();
        if (found is not [var (header, named), ..])
        {
            return _ => null;
        }

        if (found.Count > 1)
        {
            throw new RefusedException(
                $"{table.File}: the columns {Problem.List([.. found.Select(column => column.Header)])} all mean {names[0]}. Remove all but one."
            );
        }

        used.Add(header);
        if (quantity == Quantity.Number)
        {
            return row => row.Number(header);
        }

        var example = Unit.Standard(quantity)!.Name;
        var unit = named
            ?? assumed
            ?? throw new RefusedException(
                $"{table.File}: the column {Problem.Quote(header)} names no unit. Write it as {names[0]}_{example}, or in another unit."
            );
        return row => row.Number(header) is { } value ? unit.ToStandard(value) : null;
    }

    private static Measured? Match(string header, Quantity quantity, string[] names)
    {
        var key = Words.Key(header.Replace("%", "percent", StringComparison.Ordinal));
        foreach (var name in names.Select(Words.Key).Where(name => key.StartsWith(name, StringComparison.Ordinal)))
        {
            var unit = Unit.Spellings.GetValueOrDefault(key[name.Length..]);
            if (key == name || unit?.Quantity == quantity)
            {
                return new Measured(header, unit);
            }
        }

        return null;
    }

    private sealed record Measured(string Header, Unit? Unit);
}
