using System.Globalization;
using System.Text.RegularExpressions;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Intake.Values;

/// <summary>A number as it was typed, apart from whatever follows it.</summary>
internal readonly partial record struct NumberText(string Digits, string Suffix)
{
    /// <summary>The mark of a number such as 1,250 or 1.250, which may be a decimal mark or may group thousands.</summary>
    public char? DoubtfulMark => Doubtful().IsMatch(Digits) ? Digits[^4] : null;

    /// <summary>The decimal mark, where the number leaves no doubt of it.</summary>
    public char? DecimalMark
    {
        get
        {
            var last = Digits.AsSpan().LastIndexOfAny('.', ',');
            if (last < 0 || DoubtfulMark is not null)
            {
                return null;
            }

            var mark = Digits[last];
            if (Digits.AsSpan().Count(mark) == 1)
            {
                return mark;
            }

            if (mark == '.')
            {
                return ',';
            }

            return '.';
        }
    }

    public static NumberText? Split(string text)
    {
        if (Simple().IsMatch(text))
        {
            return new NumberText(text, "");
        }

        var match = General().Match(Words.Plain(text));
        return match.Success ? new NumberText(match.Groups["digits"].Value, match.Groups["suffix"].Value) : null;
    }

    public double? Value(char decimalMark)
    {
        var plain = Digits
            .Replace(decimalMark == '.' ? "," : ".", "", StringComparison.Ordinal)
            .Replace(" ", "", StringComparison.Ordinal)
            .Replace("'", "", StringComparison.Ordinal)
            .Replace(',', '.');
        return
            double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && double.IsFinite(value)
            ? value
            : null;
    }

    [GeneratedRegex(@"^[0-9]+([.,][0-9]+)?\z", RegexOptions.ExplicitCapture)]
    private static partial Regex Simple();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}\z")]
    private static partial Regex Doubtful();

    [GeneratedRegex(
        """
            ^[$€£¥]?\ ?
            (?<digits>[+-]?(
                [1-9][0-9]{0,2}(?<group>[.,'\ ])[0-9]{3}(\k<group>[0-9]{3})*((?!\k<group>)[.,][0-9]+)?
              | ([0-9]+([.,][0-9]*)?|[.,][0-9]+)([eE][+-]?[0-9]+)?))
            \ *(?<suffix>([\p{L}"'$€£¥][^0-9]*(2[\ (]*g?\)?)?)?)\z
            """,
        RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex General();
}
