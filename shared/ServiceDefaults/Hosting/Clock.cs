using RbiPlatform.Contracts;

namespace RbiPlatform.ServiceDefaults.Hosting;

internal static class Clock
{
    /// <summary>In the server's time zone, which should be the plant's.</summary>
    public static DateOnly Today(this TimeProvider clock) => DateOnly.FromDateTime(clock.GetLocalNow().DateTime);

    public static Stamp Stamp(this TimeProvider clock, string by) =>
        new Stamp(DateTimeOffset.FromUnixTimeMilliseconds(clock.GetUtcNow().ToUnixTimeMilliseconds()), by);
}
