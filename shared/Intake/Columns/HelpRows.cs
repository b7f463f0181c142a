using RbiPlatform.Contracts.Fields;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Columns;

/// <summary>Finds the rows under a header that explain its columns.</summary>
internal static class HelpRows
{
    public static Layout Skip(Layout layout)
    {
        var help = layout.Head.TakeWhile(row => IsHelp(layout, row)).Take(3).ToList();
        return help.Count == 0
            ? layout
            : layout with
            {
                LastHelpRow = help[^1].Number,
                Head = [.. layout.Head.Skip(help.Count)],
            };
    }

    /// <summary>Such a row has words wherever a date or a number belongs.</summary>
    private static bool IsHelp(Layout layout, Row row)
    {
        var typed = layout
            .Columns.Where(column => column.Quantity != Quantity.Text)
            .Select(column => row[column.Index].Text)
            .Where(text => !Words.MeansNoValue(text))
            .ToList();

        // A first row with mistyped values must still be refused, so its id must be no id either.
        var id = layout.First(Role.Component) is { } ids ? row[ids.Index].Text : "";
        var isPhrase = id.Count(char.IsWhiteSpace) >= 2 || id.Contains("e.g", StringComparison.OrdinalIgnoreCase);
        var isNoId = isPhrase || (typed.Count >= 2 && !id.Any(char.IsAsciiDigit));
        return isNoId && typed.Count > 0 && typed.TrueForAll(IsWords) && !layout.RepeatsHeader(row);
    }

    private static bool IsWords(string text) =>
        !char.IsAsciiDigit(text[0])
        && text.Any(char.IsLetter)
        && NumberText.Split(text) is null
        && !DateText.IsShapedLikeOne(text)
        && (text.Length > 20 || !Words.MentionsHole(text));
}
