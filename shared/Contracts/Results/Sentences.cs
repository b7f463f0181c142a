using System.Globalization;
using System.Text.RegularExpressions;

namespace RbiPlatform.Contracts.Results;

internal enum FigureKind
{
    Length,
    Rate,
    Pressure,
}

/// <summary>A figure in a sentence, in mm, mm a year or MPa.</summary>
internal readonly record struct Figure(double Value, FigureKind Kind);

/// <summary>
/// Reasons, notes and refusals are stored and served as text in mm and MPa, and old plans must keep theirs. So their
/// figures are taken out as values when they are shown, and worded in the reader's units.
/// </summary>
internal static partial class Sentences
{
    /// <summary>Words each figure anew. What a person wrote is quoted, or follows "by NAME:", and stays as it is.</summary>
    public static string Reword(string text, Func<Figure, string> word) =>
        Part()
            .Replace(text, part =>
                part.Groups["unit"] is { Success: true, Value: var unit }
                    ? string.Concat(
                        part.Groups["value"]
                            .Captures.Select((value, index) => Worded(value.Value, unit, word) + Joiner(part, index))
                    )
                    : part.Value
            );

    private static string Joiner(Match part, int index) =>
        part.Groups["joiner"].Captures.ElementAtOrDefault(index)?.Value ?? "";

    private static string Worded(string value, string unit, Func<Figure, string> word)
    {
        var kind = unit switch
        {
            "mm" => FigureKind.Length,
            "MPa" => FigureKind.Pressure,
            _ => FigureKind.Rate,
        };
        return word(new Figure(double.Parse(value, NumberStyles.Number, CultureInfo.InvariantCulture), kind));
    }

    [GeneratedRegex(
        """“[^”]*”|(?<![\w'])'[^']*'(?!\w)|(Deferred from \S+|Brought forward) by [^:]*: .*"""
            + @"|(?<![\w.\-/])((?<value>\d[\d,]*(\.\d+)?)(?<joiner> to | and ))?(?<value>\d[\d,]*(\.\d+)?) (?<unit>mm a year|mm/year|mm|MPa)(?![\w²])"
            + @"((?<joiner>, not |\. They show about )(?<value>\d+(\.\d+)?)(?![\d.]* mm))?",
        RegexOptions.ExplicitCapture | RegexOptions.Singleline
    )]
    private static partial Regex Part();
}
