using System.Globalization;
using System.Text.RegularExpressions;
using ExcelNumberFormat;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Intake.Files;

/// <summary>A workbook's number format, and the cell that it makes of a number.</summary>
internal sealed partial class NumberStyle
{
    /// <summary>The first day beyond the year 9999.</summary>
    private const int EndOfDays = 2_958_466;

    private readonly NumberFormat? format;
    private readonly bool hasPercentSign;

    public NumberStyle(string code)
    {
        format = code is "General" or "@" or "" ? null : new NumberFormat(code);
        hasPercentSign = Literal().Replace(code, "").Contains('%');
    }

    public static NumberStyle Plain { get; } = new("General");

    public static NumberStyle Date { get; } = new("yyyy-mm-dd");

    public bool IsDate => format is { IsDateTimeFormat: true } or { IsTimeSpanFormat: true };

    /// <summary>A format that a workbook names by its number alone.</summary>
    public static NumberStyle BuiltIn(uint id) =>
        id switch
        {
            2 => new NumberStyle("0.00"),
            4 => new NumberStyle("#,##0.00"),
            9 or 10 => new NumberStyle("0.00%"),
            (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58) => Date,
            _ => Plain,
        };

    /// <param name="value">For a date, the days since the end of 1899. Below 1, it is a time of day.</param>
    public Cell CellOf(double value)
    {
        if (IsDate && value is >= 0 and < EndOfDays)
        {
            var pattern = value < 1 ? "H:mm" : "yyyy-MM-dd";
            var moment = DateTime.FromOADate(value);
            return new Cell(moment.ToString(pattern, CultureInfo.InvariantCulture))
            {
                Second = moment.TimeOfDay == TimeSpan.Zero ? null : (int)moment.TimeOfDay.TotalSeconds,
            };
        }

        var cell = new Cell(value.ToString("G15", CultureInfo.InvariantCulture), IsNumber: true);
        if (format is not { IsValid: true } || IsDate)
        {
            return cell;
        }

        // A format has up to four sections, and the value decides which of them applies.
        var shown = format.Format(value, CultureInfo.InvariantCulture).Trim();
        if (hasPercentSign && shown.Contains('%'))
        {
            return cell with { IsPercent = true };
        }

        // A label such as "mm" or "%" is what the reader of the sheet takes the number to be.
        var label = shown[(shown.AsSpan().LastIndexOfAnyInRange('0', '9') + 1)..].Trim();
        if (shown.Any(char.IsAsciiDigit) && (label == "%" || Unit.Parse(label) is not null))
        {
            return cell with { Text = $"{cell.Text} {label}" };
        }

        return shown != cell.Text && KeepsDigits(shown, value) ? cell with { Shown = shown } : cell;
    }

    /// <summary>A format that rounds would give 1.24 and 1.21 one name.</summary>
    private static bool KeepsDigits(string shown, double value)
    {
        var digits = string.Concat(shown.Where(c => char.IsAsciiDigit(c) || c == '.')).Trim('.');
        return double.TryParse(digits, CultureInfo.InvariantCulture, out var number) && number == value;
    }

    // Text in quotes, an escaped character, padding, a fill, a colour or a condition.
    [GeneratedRegex("""\"[^"]*"|[\\_*].|\[[^\]]*\]""")]
    private static partial Regex Literal();
}
