using System.Globalization;
using System.Text.RegularExpressions;

namespace RbiPlatform.Intake.Values;

/// <summary>
/// Old records give only the year, or the month. Its first day is taken, so that the wall is due sooner rather than
/// later.
/// </summary>
internal static partial class PartialDate
{
    public static bool IsYear(string text) => Year().IsMatch(text);

    /// <summary>
    /// Null unless the text is a year, such as 2015, or a month, such as 2015-06, 06/2015 or June 2015.
    /// </summary>
    public static DateOnly? FirstDay(string text)
    {
        if (IsYear(text))
        {
            return new DateOnly(int.Parse(text, CultureInfo.InvariantCulture), 1, 1);
        }

        var match = Month().Match(text);
        return match.Success
            ? DateText.Parse($"{match.Groups["year"]}-{match.Groups["month"]}-01", 2000)?.DayFirst
            : null;
    }

    [GeneratedRegex(@"^(19[4-9]|20[0-9])[0-9]\z")]
    private static partial Regex Year();

    [GeneratedRegex(
        @"^((?<year>(19|20)[0-9]{2})[-/ ](?<month>[01][0-9]|\p{L}{3,})|(?<month>[01]?[0-9]|\p{L}{3,})[-/ ](?<year>(19|20)[0-9]{2}))\z"
    )]
    private static partial Regex Month();
}
