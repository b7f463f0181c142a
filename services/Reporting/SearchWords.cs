namespace RbiPlatform.Reporting;

internal static class SearchWords
{
    /// <summary>Whether every word of a search stands in one of the texts, in any letter case.</summary>
    public static bool AreIn(string? search, params string?[] texts) =>
        (search ?? "")
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .All(word => texts.Any(text => text?.Contains(word, StringComparison.OrdinalIgnoreCase) == true));
}
