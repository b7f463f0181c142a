using System.Text.RegularExpressions;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Intake.Register;

/// <summary>The circuits that one table names. A slip in a name would take its wall away from its neighbours' evidence.</summary>
internal sealed partial class CircuitNames(FindingLog log)
{
    private readonly HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> byLook = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The name in the letter case in which the table first writes it.</summary>
    public string Of(string text, int row)
    {
        if (names.TryGetValue(text, out var first))
        {
            return first;
        }

        names.Add(text);
        var look = AccentedLetter().Replace(Words.Plain(text), "?").TrimEnd('.', ',', ';', ':', ' ');
        if (!byLook.TryAdd(look, text))
        {
            log.Warn(
                row,
                $"The circuits {Problem.Quote(text)} and {Problem.Quote(byLook[look])} look alike, and are taken as two.",
                "If they are one, copy its name from one row to the others."
            );
        }

        return text;
    }

    // An accent is part of its letter, or follows it as a character of its own.
    [GeneratedRegex(@"\p{L}\p{Mn}+|[\u00C0-\u024F]")]
    private static partial Regex AccentedLetter();
}
