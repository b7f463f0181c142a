using System.Text.RegularExpressions;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Readings;

/// <summary>What a row says of all its readings: their date, unit, error, temperature and status.</summary>
internal sealed partial class RowFacts(Layout layout, FileValues values, Study study)
{
    private readonly FindingLog log = study.Log;
    private readonly Column?[] byRole = [.. Enum.GetValues<Role>().Select(layout.First)];
    private readonly Column[] statuses = layout.All(Role.Status);
    private readonly HashSet<string> texts = [];
    private readonly bool headerSaysCorrected = layout
        .All(Role.Thickness)
        .Any(column => SaysCorrected().IsMatch(column.Header));

    public SheetDefaults Defaults { get; } = SheetDefaults.Of(layout, values, study.Options, study.Log);

    public Unit? DefaultUnit => Defaults.Unit;

    /// <summary>
    /// Null for an empty cell or an absent column. Methods and names recur on every row, so equal texts share one
    /// string.
    /// </summary>
    public string? Text(Row row, Role role)
    {
        if (byRole[(int)role] is not { } column || row[column.Index].Text is not { Length: > 0 } text)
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

    /// <summary>Whether the row is marked as inactive or void. Such a row is named.</summary>
    public bool IsVoid(Row row)
    {
        foreach (var column in statuses)
        {
            var text = row[column.Index].Text;
            var stands = text.Length == 0 ? true : RowStatus.Stands(column.Header, text);
            if (stands == false)
            {
                log.Warn(
                    row.Number,
                    $"The row has {Problem.Quote(text)} under {Problem.Quote(column.Header)}, so its reading does not count.",
                    "To count it, clear that cell."
                );
                return true;
            }

            if (stands is null && log.IsFirst($"status {text}"))
            {
                log.Warn(
                    row.Number,
                    $"{Problem.Quote(text)} under {Problem.Quote(column.Header)} is not known, so such rows count.",
                    "To leave them out, write void."
                );
            }
        }

        return false;
    }

    /// <summary>The remark or status of the row that speaks of a hole or a leak, if one does.</summary>
    public string? HoleRemark(Row row)
    {
        if (Text(row, Role.Note) is { } note && Words.MentionsHole(note))
        {
            return note;
        }

        return statuses.Length == 0
            ? null
            : statuses.Select(column => row[column.Index].Text).FirstOrDefault(Words.MentionsHole);
    }

    public Problem? ReadUnit(Row row, Column column, out Unit? unit)
    {
        var given = Text(row, Role.Unit);
        var rowUnit = given is null ? null : Unit.Parse(given);
        unit = column.Unit ?? rowUnit ?? Defaults.Unit;
        return given is not null && (rowUnit?.Quantity != Quantity.Length || unit != rowUnit)
            ? new Problem(
                $"The row's unit, {Problem.Quote(given)}, is not {column.Unit?.Name ?? "mm, in or mil"}.",
                "Correct it, or the header."
            )
            : null;
    }

    /// <param name="column">The reading's column, whose header may hold the date.</param>
    /// <param name="installed">A date without its day is not taken to lie before this.</param>
    public Problem? ReadDate(Row row, Column? column, DateOnly? installed, out DateOnly date)
    {
        var text = column?.Date ?? (byRole[(int)Role.Date] is { } dates ? row[dates.Index].Text : "");
        if (text.Length > 0)
        {
            return ReadDate(text, row, installed, out date);
        }

        date = Defaults.Date.GetValueOrDefault();
        return Defaults.Date is null
            ? new Problem("The reading has no date.", "Fill it in, or give the day of the survey with --survey-date.")
            : null;
    }

    public Problem? ReadDate(string text, Row row, DateOnly? installed, out DateOnly date)
    {
        var problem = values.Dates.Read(text, row.Number, out date);
        if (problem is null || PartialDate.FirstDay(text) is not { } first)
        {
            return problem;
        }

        if (log.IsFirst("partial date"))
        {
            log.Warn(
                row.Number,
                $"{Problem.Quote(text)} gives no day. The first day of its year or month is taken, here and in later rows.",
                "If you know the days, give them: a rate over a few years depends on them."
            );
        }

        var end = PartialDate.IsYear(text) ? first.AddYears(1) : first.AddMonths(1);
        date = installed > first && installed < end ? installed.Value : first;
        return null;
    }

    public Problem? ReadSd(Row row, Unit? thicknessUnit, out double? sd)
    {
        sd = null;
        if (byRole[(int)Role.Sd] is not { } column || Words.MeansNoValue(row[column.Index].Text))
        {
            return null;
        }

        var problem = values.Numbers.Read(
            row[column.Index],
            column.Header,
            Quantity.Length,
            column.Unit ?? thicknessUnit,
            isWall: true,
            out var measured
        );
        sd = measured.Value;
        return problem;
    }

    /// <param name="id">Empty if it is to be derived from the content.</param>
    public Reading NewReading(Row row, string id, string component, DateOnly date, double thicknessMm, double? sdMm)
    {
        var temperature = Temperature(row);
        return new Reading(id, component, date, thicknessMm)
        {
            SdMm = sdMm,
            Method = Text(row, Role.Method),
            Inspector = Text(row, Role.Inspector),
            Note = Text(row, Role.Note),
            TemperatureC = temperature,
            TemperatureCorrected = temperature is null ? null : IsCorrected(row),
        };
    }

    private bool? IsCorrected(Row row)
    {
        var stated = Text(row, Role.TemperatureCorrected) is { } text ? RowStatus.IsYes(text) : null;
        return stated ?? (study.Options.TemperatureCorrected || headerSaysCorrected ? true : null);
    }

    private double? Temperature(Row row)
    {
        if (byRole[(int)Role.Temperature] is not { } column || Words.MeansNoValue(row[column.Index].Text))
        {
            return null;
        }

        var text = row[column.Index].Text;
        var match = TemperatureText().Match(Words.Plain(text));
        var unit = match.Groups["unit"].Value.ToUpperInvariant() switch
        {
            "C" => Unit.Celsius,
            "F" => Unit.Fahrenheit,
            "K" => Unit.Kelvin,
            _ => column.Unit,
        };
        var number = ThicknessColumns.Roughly(new Cell(match.Groups["number"].Value));
        double? celsius = number is { } value ? Math.Round((unit ?? Unit.Celsius).ToStandard(value), 1) : null;
        if (celsius is not (>= ReadingRules.ColdestC and <= ReadingRules.HottestC))
        {
            if (log.IsFirst($"temperature {text}"))
            {
                log.Warn(
                    row.Number,
                    $"{Problem.Quote(text)} under {Problem.Quote(column.Header)} is no temperature, and was not read.",
                    "If the metal was hot, give a number."
                );
            }

            return null;
        }

        if (unit is null && log.IsFirst("temperature unit"))
        {
            log.Warn(
                row.Number,
                $"{Problem.Quote(column.Header)} has no unit. It is read as °C, which takes more off a hot reading than °F would.",
                "Add (°C) or (°F) to the header."
            );
        }

        return celsius;
    }

    [GeneratedRegex(@"^(?<number>-?[0-9]+([.,][0-9]+)?) ?(°|deg\.?)? ?(?<unit>[CFK])?$", RegexOptions.IgnoreCase)]
    private static partial Regex TemperatureText();

    [GeneratedRegex(@"(?<!un)(compensated|corrected)", RegexOptions.IgnoreCase)]
    private static partial Regex SaysCorrected();
}
