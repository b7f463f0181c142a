using System.Globalization;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Fields;

/// <summary>Reads a cell as a value of its column's field. The bounds are checked later, on the whole row.</summary>
internal sealed class FieldCells(NumberReader numbers, DateReader dates, FindingLog log)
{
    /// <summary>What "ambient" stands for.</summary>
    private const double AmbientC = 20;

    /// <summary>What "full vacuum" stands for, as a gauge pressure.</summary>
    private const double VacuumMpa = -0.1;

    private static readonly Unit Fraction = Unit.Parse("fraction", Quantity.Share)!;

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
            return value is null
                ? IsNot($"{choices}", cell, column) with
                {
                    Remedy = $"{field.Help} Correct it, or give the column another meaning with --mapping.".TrimStart(),
                }
                : null;
        }

        if (InWords(cell.Text, field.Quantity) is { } meant)
        {
            if (log.IsFirst($"{field.Name} {meant}"))
            {
                log.Warn(
                    row.Number,
                    $"{Problem.Quote(cell.Text)} under {Problem.Quote(column.Header)} is taken as {meant} {Unit.Standard(field.Quantity)!.Symbol}."
                );
            }

            value = meant;
            return null;
        }

        switch (field.Quantity)
        {
            case Quantity.Text:
                return null;
            case Quantity.Date:
                return ReadDate(row, column, out value);
            case Quantity.Temperature:
                return ReadTemperature(cell, column, out value);
            case Quantity.Share or Quantity.Number when cell.ShowsPercent:
                return ReadPercent(cell, column, out value);
            default:
                var unit = column.Unit
                    ?? (field.IsWall ? wallUnit : null)
                    ?? (field.Quantity == Quantity.Share ? Fraction : null);
                var problem = numbers.Read(cell, column.Header, field.Quantity, unit, field.IsWall, out var read);

                // An absolute unit has just been converted to a gauge pressure.
                var written = Unit.Parse(NumberText.Split(cell.Text)?.Suffix ?? "", field.Quantity) ?? unit;
                value =
                    field.IsAbsolute && written is not null
                        ? Math.Round(read.Value + written.Zero * written.Factor, 10)
                        : read.Value;
                return problem;
        }
    }

    private static double? InWords(string text, Quantity quantity) =>
        quantity is not (Quantity.Pressure or Quantity.Temperature) || char.IsAsciiDigit(text[0])
            ? null
            : (quantity, Words.Key(text)) switch
            {
                (Quantity.Pressure, "atm" or "atmos" or "atmospheric") => 0,
                (Quantity.Pressure, "fv" or "vac" or "vacuum" or "fullvacuum") => VacuumMpa,
                (Quantity.Temperature, "amb" or "ambient") => AmbientC,
                _ => null,
            };

    /// <summary>A per cent sign in the cell goes before the header's unit. A field in per cent keeps the figure as it shows.</summary>
    private Problem? ReadPercent(Cell cell, Column column, out object value)
    {
        var bare = cell with
        {
            Text = cell.Text.TrimEnd('%', ' ').Replace("wt", "", StringComparison.OrdinalIgnoreCase).Trim(),
            IsPercent = false,
        };
        var problem = numbers.Read(bare, column.Header, Quantity.Number, null, isWall: false, out var read);
        var share = cell.IsPercent ? read.Value : read.Value / 100;
        value = Math.Round(column.Field!.Name.EndsWith("percent", StringComparison.Ordinal) ? 100 * share : share, 12);
        return problem;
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

        var problem = dates.Read(text, row.Number, out var date);
        value = date;
        return problem;
    }
}
