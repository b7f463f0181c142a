using System.Text.RegularExpressions;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Files;

namespace RbiPlatform.Intake.Values;

/// <summary>A cell such as 120, 250 °F or 400K.</summary>
/// <param name="Celsius">To a tenth of a degree.</param>
/// <param name="HasUnit">False if neither the cell nor its column names one. The number is then taken as °C.</param>
internal readonly partial record struct TemperatureText(double Celsius, bool HasUnit)
{
    /// <summary>Null for anything else.</summary>
    public static TemperatureText? Parse(string text, Unit? columnUnit)
    {
        var match = Pattern().Match(Words.Plain(text));
        var unit = match.Groups["unit"].Value.ToUpperInvariant() switch
        {
            "C" => Unit.Celsius,
            "F" => Unit.Fahrenheit,
            "K" => Unit.Kelvin,
            _ => columnUnit,
        };
        return ThicknessColumns.Roughly(new Cell(match.Groups["number"].Value)) is { } number
            ? new TemperatureText(Math.Round((unit ?? Unit.Celsius).ToStandard(number), 1), unit is not null)
            : null;
    }

    [GeneratedRegex(@"^(?<number>-?[0-9]+([.,][0-9]+)?) ?(°|deg\.?)? ?(?<unit>[CFK])?$", RegexOptions.IgnoreCase)]
    private static partial Regex Pattern();
}
