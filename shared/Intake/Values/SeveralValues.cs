using System.Globalization;
using System.Text.RegularExpressions;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Intake.Files;

namespace RbiPlatform.Intake.Values;

/// <summary>
/// A cell that holds more than a plain number: several readings, as in "8.1 / 8.0 / 7.9", or a fraction of an inch.
/// </summary>
internal static partial class SeveralValues
{
    private const int Most = 24;

    /// <summary>The cell's values, or null if it is neither of these.</summary>
    public static Cell[]? Split(string text, Unit? unit)
    {
        var plain = Words.Plain(text).Trim();
        if (
            Fraction().Match(plain) is { Success: true } fraction
            && (unit == Unit.Inch || fraction.Groups["inch"].Success)
        )
        {
            double Part(string name) =>
                fraction.Groups[name].Success
                    ? int.Parse(fraction.Groups[name].Value, CultureInfo.InvariantCulture)
                    : 0;
            return [new Cell($"{Part("whole") + Part("top") / Part("bottom"):0.0#####} in")];
        }

        var parts = Separator().Split(plain).Where(part => part.Length > 0).ToList();
        if (
            parts.Count is < 2 or > Most
            || DateText.IsShapedLikeOne(plain)
            || !parts.TrueForAll(part => NumberText.Split(part) is not null)
        )
        {
            return null;
        }

        // A unit after the last value holds for them all.
        var suffix = NumberText.Split(parts[^1])!.Value.Suffix;
        return
        [
            .. parts.Select(part => new Cell(
                NumberText.Split(part)!.Value.Suffix.Length == 0 ? $"{part} {suffix}".Trim() : part
            )),
        ];
    }

    [GeneratedRegex(@"^((?<whole>[0-9])[ -])?(?<top>[0-9]{1,2})/(?<bottom>2|4|8|16|32|64) ?(?<inch>""|in|inch)?$")]
    private static partial Regex Fraction();

    // A comma separates values if a space follows it, or if they have decimal points.
    [GeneratedRegex(@"\s*[/;|&\r\n]\s*|,\s+|(?<=\.[0-9]+),|(?<=[0-9])\s*-\s*(?=[0-9.])|(?<=[0-9""mn])\s+(?=[0-9.])")]
    private static partial Regex Separator();
}
