using System.Text.RegularExpressions;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Columns;

/// <summary>Headers that name a date or a position, and so stand over readings: "21-Apr-2015", "90° (mm)", "Reading 2".</summary>
internal static partial class ThicknessHeader
{
    public static Column? Parse(string header)
    {
        if (header.Length > 80)
        {
            return null;
        }

        var text = Words.Plain(header).Replace('_', ' ');
        var unit = UnitWord().Match(text);
        var column = new Column(Role.Thickness) { Unit = unit.Success ? Unit.Parse(unit.Value) : null };
        text = Tidy(unit.Success ? text.Remove(unit.Index, unit.Length) : text);
        if (TrailingPosition().Match(text) is { Success: true } position)
        {
            column = column with { Position = PositionName(position.Value) };
            text = text[..position.Index];
        }

        text = Tidy(ThicknessWord().Replace(text, " "));
        if (text.Length == 0)
        {
            return column.Position is null ? null : column;
        }

        if (DateText.IsShapedLikeOne(text) || PartialDate.FirstDay(text) is not null)
        {
            return column with { Date = text };
        }

        return column.Position is null && DoubtfulPosition().IsMatch(text)
            ? column with
            {
                Position = text,
                Rank = Column.Doubtful,
            }
            : null;
    }

    /// <summary>One name for "90°", "90 deg" and "90".</summary>
    public static string PositionName(string text) => Degrees().Replace(Words.Plain(text), "").Trim();

    private static string Tidy(string text) =>
        string.Concat(text.Where(c => c is not ('(' or ')' or '[' or ']'))).Trim(' ', '-', ',', ':', '@');

    [GeneratedRegex(
        @"\b(in\s+)?(mm|in|inch|inches|mils?|thou)\b\.?",
        RegexOptions.IgnoreCase | RegexOptions.RightToLeft
    )]
    private static partial Regex UnitWord();

    [GeneratedRegex(
        @"\b(wall|thickness|thk|wt|t|ut|readings?|measured|measurement|actual|survey|inspection|on|at)(?!\p{L})",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ThicknessWord();

    [GeneratedRegex(
        @"(?<![0-9.])([0-9]{1,3}(\.[0-9])?\s*(°|deg(rees?)?)|[0-9]{1,2}\s*o'?\s?clock|\b(pos(ition)?|point|pt|quadrant)\.?\s*([0-9]{1,2}|\b[a-h]))$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TrailingPosition();

    [GeneratedRegex(
        @"^([pqr]?[0-9]{1,3}|[0-9]{1,2}:00|[a-h]|[ns][ew]?|w|north|east|south|west|top|bottom|left|right|intrados|extrados|crown|invert|(side|ut|tp|loc)[ -]?([0-9]{1,2}|[a-h]))$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex DoubtfulPosition();

    [GeneratedRegex(@"(?<=[0-9])\s*(°|deg(rees?)?)$", RegexOptions.IgnoreCase)]
    private static partial Regex Degrees();
}
