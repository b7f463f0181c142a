using System.Text.RegularExpressions;

namespace RbiPlatform.Contracts.HotSpots;

internal static partial class HotSpotNames
{
    /// <summary>The same for "HS-1", "hs 1" and "HS1", but not for "1-1" and "11".</summary>
    public static string Key(string name) =>
        Separator().Replace(BetweenDigits().Replace(name, "/"), "").ToUpperInvariant();

    [GeneratedRegex(@"(?<=\d)[\s_-]+(?=\d)")]
    private static partial Regex BetweenDigits();

    [GeneratedRegex(@"[\s_-]")]
    private static partial Regex Separator();
}
