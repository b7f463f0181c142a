namespace RbiPlatform.Assessment.Plans;

/// <summary>What has become of an item or a task.</summary>
internal static class Outcomes
{
    public const string Open = "open";
    public const string Done = "done";

    /// <summary>It was looked at, and found thin, holed or damaged.</summary>
    public const string BadResult = "bad-result";
    public const string Replaced = "replaced";
    public const string Retired = "retired";
    public const string Cancelled = "cancelled";

    public static readonly string[] OfItems = [Open, Done, BadResult, Replaced, Retired];
}
