using System.Globalization;
using System.Text.RegularExpressions;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Operating;

/// <summary>Reads the times of process data, as moments in UTC.</summary>
/// <param name="given">The zone of times that name none. Null for this machine's.</param>
internal sealed partial class ProcessTimes(DateReader dates, TimeZoneInfo? given)
{
    /// <summary>A sample that has only a day stays on that day, in whatever zone.</summary>
    private static readonly TimeOnly Noon = new(12, 0);

    private static readonly string[] IsoFormats =
    [
        "yyyy-MM-dd HH:mm:ss",
        "yyyy-MM-ddTHH:mm:ss",
        "yyyy-MM-dd HH:mm",
        "yyyy-MM-ddTHH:mm",
    ];

    private readonly Dictionary<string, TimeZoneInfo?> zones = [];
    private (Cell Cell, string Zone, DateTime Moment) last;

    /// <summary>Whether some time named no zone, and none was given.</summary>
    public bool HasAssumedZone { get; private set; }

    /// <summary>Null for a name that is not known.</summary>
    public static TimeZoneInfo? ZoneNamed(string name)
    {
        if (Offset().Match(name) is not { Success: true } match)
        {
            return TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone) ? zone : null;
        }

        int Part(string group) =>
            match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;
        var offset = new TimeSpan(Part("hours"), Part("minutes"), 0) * (match.Groups["sign"].Value == "-" ? -1 : 1);
        return offset.Duration().TotalHours > 14 ? null : TimeZoneInfo.CreateCustomTimeZone(name, offset, name, name);
    }

    /// <summary>The day's cell and the time's as one.</summary>
    public static Cell Joined(Row row, int[] columns) =>
        columns is [var day, var time] && !row[time].IsEmpty
            ? new Cell($"{row[day].Text} {row[time].Text}")
            : row[columns[0]];

    /// <summary>The text before any time of day.</summary>
    public static string DayOf(string text) =>
        TimeOfDay().Match(text) is { Success: true } time ? text[..time.Index] : text;

    /// <param name="zone">What the row's own column says. It may be empty.</param>
    public Problem? Read(Cell cell, string zone, int row, out DateTime moment)
    {
        moment = last.Moment;
        if (cell == last.Cell && zone == last.Zone)
        {
            return null;
        }

        var problem = Parse(cell, zone, row, out moment);
        last = problem is null ? (cell, zone, moment) : default;
        return problem;
    }

    private Problem? Parse(Cell cell, string zone, int row, out DateTime moment)
    {
        var text = cell.Text;
        var isUtc = text.EndsWith('Z');
        if (
            DateTime.TryParseExact(
                isUtc ? text.AsSpan()[..^1] : text,
                IsoFormats,
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out moment
            )
        )
        {
            return isUtc ? null : ToUtc(ref moment, zone);
        }

        if (UnixTime().IsMatch(text))
        {
            moment = DateTime.UnixEpoch.AddSeconds(long.Parse(text.AsSpan(0, 10), CultureInfo.InvariantCulture));
            return null;
        }

        var time = TimeOfDay().Match(text);
        if (dates.Read(time.Success ? text[..time.Index] : text, row, out var day) is { } problem)
        {
            return problem;
        }

        if ((time.Success ? SecondOf(time) : SecondOf(cell)) is not { } second)
        {
            moment = day.ToDateTime(Noon);
            return time.Success ? new Problem($"{Problem.Quote(text)} has no such time of day.", "Correct it.") : null;
        }

        moment = day.ToDateTime(TimeOnly.MinValue).AddSeconds(second);
        return ToUtc(ref moment, time.Groups["zone"] is { Length: > 0 } named ? named.Value : zone);
    }

    /// <summary>A workbook's time, or the fraction of a count of days.</summary>
    private static int? SecondOf(Cell cell)
    {
        var fraction = SerialFraction().Match(cell.Text);
        return fraction.Success
            ? (int)
                Math.Round(
                    TimeSpan.SecondsPerDay * double.Parse($"0.{fraction.Groups[1].Value}", CultureInfo.InvariantCulture)
                )
            : cell.Second;
    }

    private static int? SecondOf(Match time)
    {
        int Part(string group) =>
            time.Groups[group].Success ? int.Parse(time.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;
        var hour = time.Groups["half"] is { Success: true } half
            ? Part("hour") % 12 + (half.Value is "p" or "P" ? 12 : 0)
            : Part("hour");
        var second = 3_600 * hour + 60 * Part("minute") + Part("second");
        return Part("hour") <= 24 && second <= TimeSpan.SecondsPerDay && Part("minute") < 60 && Part("second") <= 60
            ? second
            : null;
    }

    /// <summary>An hour that the clocks repeat or skip is taken in standard time.</summary>
    private Problem? ToUtc(ref DateTime moment, string name)
    {
        if (name.Length > 0 && !zones.ContainsKey(name))
        {
            zones[name] = ZoneNamed(name);
        }

        HasAssumedZone |= name.Length == 0 && given is null;
        if ((name.Length == 0 ? given ?? TimeZoneInfo.Local : zones[name] ?? given) is not { } zone)
        {
            return new Problem(
                $"The time zone {Problem.Quote(name)} is not known.",
                "Name it with --time-zone, such as Europe/Oslo or +02:00."
            );
        }

        moment -= zone.GetUtcOffset(moment);
        return null;
    }

    [GeneratedRegex(
        @"^(Z|UTC|GMT|(UTC|GMT)? ?(?<sign>[+-])(?<hours>[0-9]{1,2})(:?(?<minutes>[0-9]{2}))?)\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Offset();

    [GeneratedRegex(
        @"(T|,?\s+)(?<hour>[0-9]{1,2}):(?<minute>[0-9]{2})(:(?<second>[0-9]{2})([.,][0-9]+)?)?\s*((?<half>[ap])\.?m\b\.?)?\s*(?<zone>.*)\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(@"^1[0-9]{9}([0-9]{3}|\.[0-9]+)?\z")]
    private static partial Regex UnixTime();

    [GeneratedRegex(@"^[0-9]{5}[.,]([0-9]+)\z")]
    private static partial Regex SerialFraction();
}
