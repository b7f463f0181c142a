using System.Collections.Frozen;
using System.Text;
using System.Text.RegularExpressions;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Contracts.Fields;

/// <summary>Compares what people type, whatever its case, spacing and punctuation.</summary>
internal static partial class Words
{
    private static readonly FrozenSet<string> NoValueKeys = FrozenSet.Create(
        "na",
        "nan",
        "nd",
        "nr",
        "nm",
        "nil",
        "null",
        "none",
        "err",
        "error",
        "x",
        "noreading",
        "notread",
        "notmeasured",
        "notinspected",
        "noaccess",
        "inaccessible",
        "obstructed",
        "nodata",
        "missing",
        "skipped",
        "tbd",
        "div0",
        "value",
        "ref",
        "num",
        "name",
        "nv"
    );

    /// <summary>The names in a cell, which has semicolons or line breaks between them.</summary>
    public static List<string> ListIn(string? text) =>
        [.. (text ?? "").Split([';', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)];

    /// <summary>Only the letters and digits, in lower case. An inch mark counts as "in".</summary>
    public static string Key(string text)
    {
        var key = new StringBuilder(text.Length);
        foreach (var c in Plain(text).Replace("''", "\"", StringComparison.Ordinal))
        {
            if (c == '"')
            {
                key.Append("in");
            }
            else if (char.IsLetterOrDigit(c))
            {
                key.Append(char.ToLowerInvariant(c));
            }
        }

        return key.ToString();
    }

    /// <summary>The words of a header, in lower case. "MaxDepth_%" has max, depth and percent.</summary>
    public static string[] In(string header) =>
        [
            .. Word()
                .Matches(Plain(header))
                .Select(word => word.Value == "%" ? "percent" : word.Value.ToLowerInvariant()),
        ];

    /// <summary>Joins the lines of a header that was wrapped with Alt+Enter.</summary>
    public static string OneLine(string text) =>
        text.AsSpan().ContainsAny('\r', '\n', '\t') ? LineBreak().Replace(text, " ") : text;

    /// <summary>Replaces full-width forms and typographic marks by their ASCII counterparts.</summary>
    public static string Plain(string text) =>
        Ascii.IsValid(text)
            ? text
            : string.Concat(
                text.Select(c =>
                    c switch
                    {
                        >= '\uFF01' and <= '\uFF5E' => (char)(c - 0xFEE0),
                        '\u2212' or (>= '\u2010' and <= '\u2015') => '-',
                        '\u2018' or '\u2019' => '\'',
                        '\u201C' or '\u201D' or '\u2033' => '"',
                        '\u00BA' or '\u02DA' => '°',
                        '\u00B2' => '2',
                        _ => char.IsWhiteSpace(c) ? ' ' : c,
                    }
                )
            );

    /// <summary>True for an empty cell, and for what inspectors, gauges and spreadsheets write in place of a value.</summary>
    public static bool MeansNoValue(string text)
    {
        if (text.Length == 0)
        {
            return true;
        }

        if (char.IsAsciiDigit(text[0]))
        {
            return false;
        }

        var isOnlyPunctuation = Plain(text).AsSpan().Trim("-?*./_ ").IsEmpty;
        var key = Key(text);
        return isOnlyPunctuation
            || NoValueKeys.Contains(key)
            || IsSpreadsheetError(text)
            || (Obstruction().IsMatch(key) && Remarks.FindingIn(text) is null);
    }

    /// <summary>Null for anything but a yes or a no.</summary>
    public static bool? IsYes(string text) =>
        Key(text) switch
        {
            "yes" or "y" or "true" or "1" or "x" or "on" => true,
            "no" or "n" or "false" or "0" or "off" => false,
            _ => null,
        };

    /// <summary>True for #N/A, #DIV/0! and their kin, in any language.</summary>
    public static bool IsSpreadsheetError(string text) => text is ['#', ..] && SpreadsheetError().IsMatch(text);

    /// <summary>True for "holed" or "through-wall leak", but not for "no leaks" or "leak test".</summary>
    public static bool MentionsHole(string? text) => Remarks.FindingIn(text) == FindingKinds.Hole;

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|[0-9]+|[%#]")]
    private static partial Regex Word();

    [GeneratedRegex(@"\s*[\r\n\t]\s*")]
    private static partial Regex LineBreak();

    [GeneratedRegex(@"^#([¡¿]?[\p{L}/0_ ]+[!?]|N/?[ABDV]|#+|GETTING_DATA)$")]
    private static partial Regex SpreadsheetError();

    [GeneratedRegex(
        "^(obs|los|ins|empty|blank|blocked|nt|ni|utm|(obst|insulat|lagg|scaffold|inaccess|unreach|unread|unable|notaccess|nottaken|no(access|echo|signal|backwall|coupl)|lossof(signal|echo)|signallos)[a-z]*)$"
    )]
    private static partial Regex Obstruction();
}
