using System.Globalization;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Intake.Files;

namespace RbiPlatform.Intake.Values;

/// <summary>Reads the numbers of one file, with their units.</summary>
/// <param name="decimalMark">The file's decimal mark, which is sought only when a number such as 1,250 needs it.</param>
internal sealed class NumberReader(Lazy<char?> decimalMark, LengthUnit? defaultUnit)
{
    /// <summary>The first mark that a file's numbers leave no doubt of. No wall is a thousand mm or inches, so its mark is a decimal one.</summary>
    public static char? FindDecimalMark(IEnumerable<(Cell Cell, bool IsWall)> cells) =>
        cells
            .Where(entry => !entry.Cell.IsNumber)
            .Select(entry =>
                NumberText.Split(entry.Cell.Text) is { } number
                    ? number.DecimalMark ?? (entry.IsWall ? number.DoubtfulMark : null)
                    : null
            )
            .FirstOrDefault(mark => mark is not null);

    /// <summary>Gives a coordinate such as 1,5 a decimal point, and leaves other text as it is.</summary>
    public string WithDecimalPoint(string text) =>
        text.Contains(',')
        && NumberText.Split(text) is { Suffix: "" } number
        && (number.DecimalMark ?? decimalMark.Value) == ','
            ? number.Digits.Replace(".", "", StringComparison.Ordinal).Replace(',', '.')
            : text;

    /// <summary>Reads a value in mm, MPa or mm a year. The cell's own unit goes before the column's, and that before the default.</summary>
    public Problem? Read(
        Cell cell,
        string header,
        Quantity quantity,
        Unit? columnUnit,
        bool isWall,
        out Measured measured
    )
    {
        measured = default;
        if (cell.IsPercent && quantity != Quantity.Number)
        {
            return new Problem(
                $"The cell under {Problem.Quote(header)} shows a percentage, which that column cannot hold.",
                "Correct the cell's format, or give the column its meaning with --mapping."
            );
        }

        // Most cells of a large file are plain walls such as 8.38, which need none of the questions below.
        if (
            isWall
            && columnUnit is not null
            && columnUnit != Unit.Mil
            && double.TryParse(cell.Text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var plain)
            && double.IsFinite(plain)
        )
        {
            measured = new Measured(columnUnit.ToStandard(plain), IsConfirmed: false);
            return null;
        }

        if (NumberText.Split(cell.Text) is not { } number)
        {
            return new Problem(
                $"{Problem.Quote(cell.Text)} under {Problem.Quote(header)} is not a number.",
                "Correct it, or leave the cell empty."
            );
        }

        var ownUnit =
            number.Suffix.Length == 0
                ? null
                : (number.Suffix == columnUnit?.Name ? columnUnit : Unit.Parse(number.Suffix, quantity));
        if (
            number.Suffix.Length > 0
            && (quantity == Quantity.Number ? !IsPlainSuffix(number.Suffix) : ownUnit?.Quantity != quantity)
        )
        {
            return new Problem(
                $"{Problem.Quote(cell.Text)} under {Problem.Quote(header)} ends in something that is not a unit of that column.",
                "Correct it."
            );
        }

        var unit = ownUnit ?? columnUnit ?? (quantity == Quantity.Length ? Unit.Of(defaultUnit) : null);
        char? mark;
        if (cell.IsNumber)
        {
            mark = '.';
        }
        else if (number.DoubtfulMark is not { } doubtful)
        {
            mark = number.DecimalMark ?? '.';
        }
        else if (isWall && unit != Unit.Mil)
        {
            mark = doubtful;
        }
        else
        {
            mark = decimalMark.Value;
        }

        if (mark is null)
        {
            return new Problem(
                $"{Problem.Quote(cell.Text)} under {Problem.Quote(header)} may have decimals or thousands.",
                "Write it without a thousands separator, or with another number of decimals."
            );
        }

        if (number.Value(mark.Value) is not { } value)
        {
            return new Problem(
                $"{Problem.Quote(cell.Text)} under {Problem.Quote(header)} is out of range.",
                "Correct it."
            );
        }

        if (unit is null && quantity != Quantity.Number && value != 0)
        {
            throw new UnreadableFileException(
                $"Neither the header {Problem.Quote(header)} nor its cells give a unit.",
                quantity switch
                {
                    Quantity.Length => "Name it with --unit mm, --unit in or --unit mil, or add it to the header.",
                    Quantity.Pressure => "Add (MPa), (bar) or (psi) to the header.",
                    Quantity.Mass => "Add (kg), (t) or (lb) to the header.",
                    _ => "Add (mm/year), (in/year) or (mpy) to the header.",
                }
            );
        }

        measured = new Measured(
            unit?.ToStandard(value) ?? value,
            !cell.IsNumber && ownUnit is not null && (columnUnit ?? Unit.Of(defaultUnit)) == ownUnit
        );
        return null;
    }

    private static bool IsPlainSuffix(string suffix) =>
        Words.Key(suffix) is "" or "usd" or "eur" or "gbp" or "y" or "yr" or "yrs" or "year" or "years";
}

/// <param name="IsConfirmed">The cell repeats its column's unit, which is how a user vouches for an unlikely value.</param>
internal readonly record struct Measured(double Value, bool IsConfirmed);
