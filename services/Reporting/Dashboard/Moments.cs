using RbiPlatform.Contracts;

namespace RbiPlatform.Reporting.Dashboard;

/// <summary>Times for people, in the server's time zone.</summary>
internal static class Moments
{
    public static string Text(DateTimeOffset at) => $"{at.ToLocalTime():yyyy-MM-dd HH:mm}";

    public static string Text(Stamp stamp) => $"{Text(stamp.At)} by {stamp.By}";
}
