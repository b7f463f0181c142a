using System.Globalization;
using System.Text.RegularExpressions;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Intake.Values;

/// <summary>The days that a spelling can mean. The two agree unless it depends on the order of day and month.</summary>
/// <remarks>A time of day and its offset are dropped: the day counts as it was written.</remarks>
internal readonly partial record struct DateText(DateOnly? DayFirst, DateOnly? MonthFirst)
{
    public const int DaysFrom1900To1904 = 1_462;

    // English, German, French, Spanish, Italian, Portuguese, Dutch and the Scandinavian languages. A word may be cut short.
    private static readonly string[][] Months =
    [
        ["january", "januar", "januari", "janvier", "enero", "gennaio", "janeiro"],
        ["february", "februar", "februari", "février", "fevrier", "febrero", "febbraio", "fevereiro"],
        ["march", "märz", "mrz", "mars", "marzo", "março", "maart", "mrt", "marts"],
        ["april", "avril", "abril", "aprile"],
        ["may", "mai", "mayo", "maggio", "maio", "mei", "maj"],
        ["june", "juni", "juin", "junio", "giugno", "junho"],
        ["july", "juli", "juillet", "julio", "luglio", "julho"],
        ["august", "augustus", "augusti", "août", "aout", "agosto"],
        ["september", "septembre", "septiembre", "settembre", "setembro"],
        ["october", "oktober", "octobre", "octubre", "ottobre", "outubro"],
        ["november", "novembre", "noviembre", "novembro"],
        ["december", "dezember", "décembre", "decembre", "diciembre", "dicembre", "dezembro", "desember"],
    ];

    /// <summary>The order that this spelling proves, as 21/04/2015 does.</summary>
    public DateOrder? Proves =>
        (DayFirst, MonthFirst) switch
        {
            (not null, null) => DateOrder.Dmy,
            (null, not null) => DateOrder.Mdy,
            _ => null,
        };

    /// <summary>Null when the text is not shaped like a date. Both days are null when it is, but no such day exists.</summary>
    /// <param name="thisYear">A two-digit year is the latest that lies at most ten years after this one.</param>
    /// <param name="countsFrom1904">For a date that is a bare count of days.</param>
    public static DateText? Parse(string text, int thisYear, bool countsFrom1904 = false)
    {
        if (text.Length > 60)
        {
            return null;
        }

        var plain = Words.Plain(text);
        if (Serial().IsMatch(plain))
        {
            return Only(
                new DateOnly(1899, 12, 30).AddDays(Number(plain[..5]) + (countsFrom1904 ? DaysFrom1900To1904 : 0))
            );
        }

        if (UnixTime().IsMatch(plain))
        {
            var moment = DateTimeOffset.FromUnixTimeSeconds(long.Parse(plain[..10], CultureInfo.InvariantCulture));
            return Only(DateOnly.FromDateTime(moment.UtcDateTime));
        }

        var parts = Part()
            .Matches(Filler().Replace(Time().Replace(plain, ""), " "))
            .Select(match => match.Value)
            .ToList();
        if (parts is [{ Length: 8 } compact] && compact.All(char.IsAsciiDigit) && compact[..2] is "19" or "20")
        {
            parts = [compact[..4], compact[4..6], compact[6..]];
        }

        var numbers = parts.Where(part => char.IsAsciiDigit(part[0])).ToList();
        if (parts.Count != 3 || numbers.Count < 2 || numbers.Exists(part => part.Length is 3 or > 4))
        {
            return null;
        }

        if (numbers is [var first, var second])
        {
            var (year, day) = first.Length == 4 ? (first, second) : (second, first);
            return Month(parts.Except(numbers).Single()) is { } month
                ? Only(Day(year, month, Number(day), thisYear))
                : null;
        }

        return parts[0].Length == 4
            ? Only(Day(parts[0], Number(parts[1]), Number(parts[2]), thisYear))
            : new DateText(
                Day(parts[2], Number(parts[1]), Number(parts[0]), thisYear),
                Day(parts[2], Number(parts[0]), Number(parts[1]), thisYear)
            );
    }

    public static bool IsShapedLikeOne(string text) => Parse(text, 2000) is not null;

    private static DateText Only(DateOnly? day) => new(day, day);

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private static int? Month(string word)
    {
        var matches = Enumerable
            .Range(1, 12)
            .Where(month =>
                Array.Exists(Months[month - 1], name => name.StartsWith(word, StringComparison.OrdinalIgnoreCase))
            )
            .ToList();
        return word.Length >= 3 && matches is [var only] ? only : null;
    }

    private static DateOnly? Day(string yearText, int month, int day, int thisYear)
    {
        var year = Number(yearText);
        if (yearText.Length == 2)
        {
            year = thisYear + 10 - ((thisYear + 10 - year) % 100);
        }

        return year >= 1900 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;
    }

    [GeneratedRegex(@"^[1-7][0-9]{4}([.,][0-9]+)?\z")]
    private static partial Regex Serial();

    /// <summary>
    /// Seconds or milliseconds since 1970, from 2001 to 2030. Larger ones could be a date and an hour, run
    /// together.
    /// </summary>
    [GeneratedRegex(@"^1[0-8][0-9]{8}([0-9]{3}|\.[0-9]+)?\z")]
    private static partial Regex UnixTime();

    [GeneratedRegex(
        @"((T|,?\s+)[0-9]{1,2}:[0-9]{2}(:[0-9]{2})?|(?<=[0-9]{8})[T_ ][0-9]{6})([.,][0-9]+)?\s*([ap]\.?m\.?)?\s*(Z|UTC|[A-Z]{1,3}T)?\s*([+-][0-9]{2}(:?[0-9]{2})?)?\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Time();

    [GeneratedRegex(
        @"(?<=[0-9])(st|nd|rd|th|er)\b|\b(of|de|(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?)\b|[年月日년월일]",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Filler();

    [GeneratedRegex(@"[0-9]+|\p{L}+|[^\s./,'_-]")]
    private static partial Regex Part();
}
