namespace RbiPlatform.Reporting.Access;

internal static class Stamps
{
    /// <summary>When and by whom, in the server's time zone.</summary>
    public static string Text(Contracts.Stamp stamp) => $"{stamp.At.ToLocalTime():yyyy-MM-dd HH:mm} by {stamp.By}";
}
