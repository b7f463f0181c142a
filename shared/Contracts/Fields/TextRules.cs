namespace RbiPlatform.Contracts.Fields;

/// <summary>What users' text must satisfy in order to be stored and found again.</summary>
internal static class TextRules
{
    public const int LongestName = 200;
    public const int LongestText = 4_000;

    public static Problem? CheckName(string? name, string what) =>
        name switch
        {
            _ when string.IsNullOrWhiteSpace(name) => new Problem($"The {what} is missing.", "Fill it in."),
            { Length: > LongestName } => new Problem(
                $"The {what} {Problem.Quote(name)} is longer than {LongestName} characters.",
                "Shorten it."
            ),
            _ when name.AsSpan().ContainsAnyInRange('\0', '\u001F')
                    || name.AsSpan().ContainsAnyInRange('\u007F', '\u009F') => new Problem(
                $"The {what} {Problem.Quote(name)} holds a line break or another control character.",
                "Remove it. If letters look wrong, name the file's code page with --encoding."
            ),
            _ when char.IsWhiteSpace(name[0]) || char.IsWhiteSpace(name[^1]) => new Problem(
                $"The {what} {Problem.Quote(name)} starts or ends with a space.",
                "Remove it."
            ),
            _ => null,
        };

    // PostgreSQL cannot store the null character.
    public static Problem? CheckText(string? text, string what) =>
        text switch
        {
            { Length: > LongestText } => new Problem(
                $"The {what} is longer than {LongestText:N0} characters.",
                "Shorten it."
            ),
            not null when text.Contains('\0') => new Problem(
                $"The {what} is null or holds a null character.",
                "Remove it."
            ),
            _ => null,
        };
}
