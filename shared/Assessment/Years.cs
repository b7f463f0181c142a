using RbiPlatform.Models;

namespace RbiPlatform.Assessment;

/// <summary>Calendar arithmetic with a year of 365.25 days.</summary>
internal static class Years
{
    public const double Days = JulianYear.Days;

    public static double Between(DateOnly from, DateOnly to) => (to.DayNumber - from.DayNumber) / Days;

    /// <summary>Rounded down to the day, so that a due date is never late.</summary>
    public static DateOnly After(DateOnly from, double years) =>
        DateOnly.FromDayNumber(
            (int)Math.Clamp(from.DayNumber + Math.Floor(years * Days + 1e-6), 0, DateOnly.MaxValue.DayNumber)
        );

    public static string Iso(this DateOnly date) =>
        date.ToString("yyyy-MM-dd", System.Globalization.CultureInfo.InvariantCulture);
}
