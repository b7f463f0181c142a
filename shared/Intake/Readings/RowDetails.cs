using System.Text.RegularExpressions;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Fields;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Readings;

/// <summary>Reads a row's <see cref="ReadingColumns.Details"/>.</summary>
internal sealed partial class RowDetails(Layout layout, FileValues values, Study study)
{
    private readonly FieldCells cells = new(values.Numbers, values.Dates, study.Log);
    private readonly HashSet<string> texts = [];
    private readonly Column? note = layout.First(ReadingColumns.Note);
    private readonly Column? temperature = layout.First(ReadingColumns.Temperature);
    private readonly Column? corrected = layout.First(ReadingColumns.TemperatureCorrected);

    private readonly Column[] others = Array.FindAll(layout.All(Role.Detail), column =>
        column.Field != ReadingColumns.Temperature && column.Field != ReadingColumns.TemperatureCorrected
    );

    private readonly bool headerSaysCorrected = layout
        .All(Role.Thickness)
        .Any(column => SaysCorrected().IsMatch(column.Header));

    /// <summary>
    /// Null for an empty cell or an absent column. Methods and names recur on every row, so equal texts share one
    /// string.
    /// </summary>
    public string? Text(Row row, Column? column)
    {
        if (column is null || row[column.Index].Text is not { Length: > 0 } text)
        {
            return null;
        }

        if (texts.TryGetValue(text, out var shared))
        {
            return shared;
        }

        texts.Add(text);
        return text;
    }

    public string? Note(Row row) => Text(row, note);

    /// <summary>Gives a reading the details that its row has.</summary>
    /// <param name="wallUnit">That of the reading's thickness.</param>
    public Problem? AddTo(ref Reading reading, Row row, Unit? wallUnit)
    {
        foreach (var column in others)
        {
            if (Read(row, column, wallUnit, out var value) is { } problem)
            {
                return problem;
            }

            if (value is not null)
            {
                reading = ((ReadingField)column.Field!).Set(reading, value);
            }
        }

        if (Temperature(row) is { } celsius)
        {
            reading = reading with { TemperatureC = celsius, TemperatureCorrected = IsCorrected(row) };
        }

        return null;
    }

    /// <summary>Gives null for an absent column, and for a cell without a value.</summary>
    public Problem? Read(Row row, Column? column, Unit? wallUnit, out object? value)
    {
        if (column is null or { Field: { Quantity: Quantity.Text, Choices: null } })
        {
            value = Text(row, column);
            return null;
        }

        // An x is no number, but it is a yes.
        var text = row[column.Index].Text;
        value = column.Field!.Choices?.Parse(text);
        return value is not null || Words.MeansNoValue(text) ? null : cells.Read(row, column, wallUnit, out value);
    }

    private bool? IsCorrected(Row row)
    {
        var stated = Text(row, corrected) is { } text ? Words.IsYes(text) : null;
        return stated ?? (study.Options.TemperatureCorrected || headerSaysCorrected ? true : null);
    }

    /// <summary>Inspectors write "ambient" or "cold" here, so what is no temperature costs a warning, and not the row.</summary>
    private double? Temperature(Row row)
    {
        if (temperature is null || Words.MeansNoValue(row[temperature.Index].Text))
        {
            return null;
        }

        var text = row[temperature.Index].Text;
        if (
            TemperatureText.Parse(text, temperature.Unit) is not var (celsius, hasUnit)
            || !ReadingColumns.Temperature.Bounds!.Contains(celsius)
        )
        {
            if (study.Log.IsFirst($"temperature {text}"))
            {
                study.Log.Warn(
                    row.Number,
                    $"{Problem.Quote(text)} under {Problem.Quote(temperature.Header)} is no temperature, and was not read.",
                    "If the metal was hot, give a number."
                );
            }

            return null;
        }

        if (!hasUnit && study.Log.IsFirst("temperature unit"))
        {
            study.Log.Warn(
                row.Number,
                $"{Problem.Quote(temperature.Header)} has no unit. It is read as °C, which takes more off a hot reading than °F would.",
                "Add (°C) or (°F) to the header."
            );
        }

        return celsius;
    }

    [GeneratedRegex(@"(?<!un)(compensated|corrected)", RegexOptions.IgnoreCase)]
    private static partial Regex SaysCorrected();
}
