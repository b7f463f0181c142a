using RbiPlatform.Assessment;
using RbiPlatform.Contracts;

namespace RbiPlatform.Dashboard;

/// <summary>Times for people, in the server's time zone.</summary>
internal static class Moments
{
    public static string Text(DateTimeOffset at) => $"{at.ToLocalTime():yyyy-MM-dd HH:mm}";

    /// <summary>The day of a wall's last reading.</summary>
    public static string LastRead(DateOnly? day) => day?.Iso() ?? "never read";

    /// <summary>The demo of release 0.1.0 stamped what had no day with the start of 1970.</summary>
    public static string Text(Stamp stamp) =>
        $"{(stamp.At == DateTimeOffset.UnixEpoch ? "At the start" : Text(stamp.At))} by {stamp.By}";
}
