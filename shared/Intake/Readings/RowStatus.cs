using System.Text.RegularExpressions;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Intake.Columns;

namespace RbiPlatform.Intake.Readings;

/// <summary>
/// Columns that say whether a row's readings stand. In doubt they do: "rejected" may well mean that the wall is too
/// thin.
/// </summary>
internal static partial class RowStatus
{
    /// <summary>Headers under which "no" takes a row out.</summary>
    public const string Standing = "active|valid|use|include|included";

    /// <summary>Headers under which "yes" takes a row out, and the values that do so under any header.</summary>
    public const string Void =
        "inactive|void|voided|invalid|deleted|cancell?ed|superseded|excluded?|ignored?|disregard(ed)?|obsolete|donotuse|notvalid";

    public static bool IsVoid(string text) => VoidWord().IsMatch(Words.Key(text));

    public static bool IsStanding(string word) => StandingWord().IsMatch(word);

    /// <summary>Null if the cell says neither.</summary>
    public static bool? Stands(string header, string text)
    {
        if (IsVoid(text))
        {
            return false;
        }

        var word = HeaderWords.StatusWord(header) ?? Words.Key(header);
        if (IsVoid(word))
        {
            return !Words.IsYes(text);
        }

        if (IsStanding(word))
        {
            return Words.IsYes(text);
        }

        return Good().IsMatch(Words.Key(text)) ? true : null;
    }

    [GeneratedRegex($"^(is)?({Void})$")]
    private static partial Regex VoidWord();

    [GeneratedRegex($"^(is)?({Standing})$")]
    private static partial Regex StandingWord();

    [GeneratedRegex(
        "^(active|valid|ok|good|approved|accepted|final|complete|completed|current|inservice|normal|pass)$"
    )]
    private static partial Regex Good();
}
