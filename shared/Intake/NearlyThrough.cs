using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Intake;

/// <summary>
/// Tells a wall that is nearly through from a value in the wrong unit. That is the one reading that must get in.
/// </summary>
internal static class NearlyThrough
{
    private const double DaysInYear = 365.25;

    /// <summary>The wall may have lost this many times what its history would have it lose.</summary>
    private const double Faster = 1.5;

    private const double SlackMm = 1;

    /// <summary>Over a shorter span, a rate is mostly reading error.</summary>
    private const double ShortestSpanYears = 0.5;

    /// <summary>A wall that reads this many times its last reading would have grown.</summary>
    private const double ClearlyThicker = 1.25;

    public static (string Component, DateOnly Date, double Mm) Key(Reading reading) =>
        (reading.Component, reading.Date, reading.ThicknessMm);

    /// <summary>Whether a wall's history leads to a value that looks too thin.</summary>
    /// <param name="others">The wall's other readings. Only those before the value count.</param>
    public static bool LeadsTo(Reading reading, ComponentDetails? details, IEnumerable<Reading> others)
    {
        var days = others
            .Where(other => other.Date < reading.Date)
            .GroupBy(other => other.Date, (date, day) => (Date: date, Mm: day.Min(one => one.ThicknessMm)))
            .OrderBy(day => day.Date)
            .ToList();
        if (days is not [.., var last])
        {
            return false;
        }

        if (details is { Installed: { } installed, NominalMm: { } nominal } && installed < days[0].Date)
        {
            days.Insert(0, (installed, nominal));
        }

        double RateSince((DateOnly Date, double Mm) day) =>
            (day.Mm - last.Mm) / Math.Max(ShortestSpanYears, Years(day.Date, last.Date));
        var rate = days.SkipLast(1).Select(RateSince).Append(0).Max();
        var reachesIt = last.Mm - Faster * rate * Years(last.Date, reading.Date) <= reading.ThicknessMm + SlackMm;

        // Read as inches, the value would have the wall grow, so the wrong unit does not explain it.
        var isNoInches = reading.ThicknessMm * Unit.MmPerInch > ClearlyThicker * last.Mm + SlackMm;
        return reachesIt || isNoInches;
    }

    /// <summary>Those of the doubted readings that their histories lead to. Each may lead to the next.</summary>
    public static HashSet<(string Component, DateOnly Date, double Mm)> Vouched(Study study)
    {
        var vouched = new HashSet<(string, DateOnly, double)>();
        if (study.Doubted.Count == 0)
        {
            return vouched;
        }

        var accepted = study.Readings.Readings.ToLookup(reading => reading.Component);
        foreach (var wall in study.Doubted.GroupBy(reading => reading.Component))
        {
            List<Reading> history = [.. accepted[wall.Key], .. study.StoredReadings(wall.Key)];
            foreach (var reading in wall.OrderBy(reading => reading.Date))
            {
                if (
                    history.Exists(other => Key(other) == Key(reading))
                    || LeadsTo(reading, study.Book.Known(wall.Key), history)
                )
                {
                    vouched.Add(Key(reading));
                    history.Add(reading);
                }
            }
        }

        return vouched;
    }

    private static double Years(DateOnly from, DateOnly to) => (to.DayNumber - from.DayNumber) / DaysInYear;
}
