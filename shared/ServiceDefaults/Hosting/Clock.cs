using RbiPlatform.Contracts;

namespace RbiPlatform.ServiceDefaults.Hosting;

internal static class Clock
{
    /// <summary>In the server's time zone, which should be the plant's.</summary>
    public static DateOnly Today(this TimeProvider clock) => DateOnly.FromDateTime(clock.GetLocalNow().DateTime);

    /// <summary>The day on which a moment falls, in the same time zone.</summary>
    public static DateOnly DayOf(this TimeProvider clock, DateTimeOffset moment) =>
        DateOnly.FromDateTime(TimeZoneInfo.ConvertTime(moment, clock.LocalTimeZone).DateTime);

    public static Stamp Stamp(this TimeProvider clock, string by) =>
        new Stamp(DateTimeOffset.FromUnixTimeMilliseconds(clock.GetUtcNow().ToUnixTimeMilliseconds()), by);
}
