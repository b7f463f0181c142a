using System.Text.RegularExpressions;

namespace RbiPlatform.Contracts.Plant;

/// <summary>What the name of a method says of its readings.</summary>
internal static partial class ReadingMethods
{
    /// <summary>Sound is slower in hot steel. A method that may use sound counts, and so does an unknown one.</summary>
    public static bool IsAffectedByHeat(string? method) =>
        method is null || Sound().IsMatch(method) || !WithoutSound().IsMatch(method);

    [GeneratedRegex(@"\b(\w*ut|utt|utm|emat|tofd|iris)\b|ultra", RegexOptions.IgnoreCase)]
    private static partial Regex Sound();

    [GeneratedRegex(
        @"\b([pdct]?rt|rtr|cr|dr|mfl|pec)\b|radiogra|x.?ray|gamma|call?iper|micrometer|laser|pit.?gau?ge|eddy",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex WithoutSound();
}
