using System.Globalization;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Fields;

/// <summary>Reads a cell as a value of its column's field. The bounds are checked later, on the whole row.</summary>
internal sealed class FieldCells(FileValues values, FindingLog log)
{
    /// <param name="wallUnit">The row's unit, for a wall whose header gives none.</param>
    /// <exception cref="UnreadableFileException">Neither the header nor the cell gives a unit.</exception>
    public Problem? Read(Row row, Column column, Unit? wallUnit, out object value)
    {
        var cell = row[column.Index];
        var field = column.Field!;
        value = cell.Text;
        if (field.Choices is { } choices)
        {
            value = choices.Parse(cell.Text)!;
            return value is null ? IsNot($"{choices}", cell, column) : null;
        }

        switch (field.Quantity)
        {
            case Quantity.Text:
                return null;
            case Quantity.Date:
                return ReadDate(row, column, out value);
            case Quantity.Temperature:
                return ReadTemperature(cell, column, out value);
            default:
                var unit = column.Unit ?? (field.IsWall ? wallUnit : null);
                var problem = values.Numbers.Read(
                    cell,
                    column.Header,
                    field.Quantity,
                    unit,
                    field.IsWall,
                    out var read
                );
                value = read.Value;
                return problem;
        }
    }

    private static Problem IsNot(string expected, Cell cell, Column column) =>
        new(
            $"{Problem.Quote(cell.Text)} under {Problem.Quote(column.Header)} is not {expected}.",
            "Correct it, or give the column another meaning with --mapping."
        );

    private static Problem? ReadTemperature(Cell cell, Column column, out object value)
    {
        var temperature = TemperatureText.Parse(cell.Text, column.Unit);
        value = temperature?.Celsius ?? 0;
        return temperature switch
        {
            null => IsNot("a temperature", cell, column),
            { HasUnit: true } => null,
            _ => throw new UnreadableFileException(
                $"Neither the header {Problem.Quote(column.Header)} nor its cells give a unit.",
                "Add (°C) or (°F) to the header."
            ),
        };
    }

    private Problem? ReadDate(Row row, Column column, out object value)
    {
        var text = row[column.Index].Text;
        if (
            text.Length == 4
            && int.TryParse(text, CultureInfo.InvariantCulture, out var year)
            && year is >= 1900 and < 2200
        )
        {
            if (log.IsFirst($"year of {column.Field!.Name}"))
            {
                log.Warn(
                    row.Number,
                    $"A year without a day under {Problem.Quote(column.Header)} is taken as 1 January."
                );
            }

            value = new DateOnly(year, 1, 1);
            return null;
        }

        var problem = values.Dates.Read(text, row.Number, out var date);
        value = date;
        return problem;
    }
}
