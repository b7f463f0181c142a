namespace RbiPlatform.Contracts.Shutdowns;

/// <summary>What moving a shutdown to a later day would mean.</summary>
/// <param name="Items">The work that is due before the new day. What cannot wait comes first.</param>
/// <param name="AddedRisk">The expected loss between the two days that the shutdown's work would have prevented.</param>
/// <param name="AddedRiskLeft">The same, if the work on stream is done and finds what is expected.</param>
public sealed record SlipStudy(
    DateOnly AsOf,
    DateOnly From,
    DateOnly To,
    IReadOnlyList<SlipItem> Items,
    double AddedRisk,
    double AddedRiskLeft,
    IReadOnlyList<string> Notes
);

/// <param name="Verdict">One of <see cref="SlipVerdicts"/>.</param>
/// <param name="Text">What would let it wait, or why nothing does.</param>
public sealed record SlipItem(ScopeItem Work, string Verdict, string Text, double AddedRisk);

public static class SlipVerdicts
{
    public const string CannotWait = "cannot-wait";

    /// <summary>Some work on stream carries it to the new day.</summary>
    public const string OnStream = "on-stream";

    /// <summary>An engineer's deferral to the new day would stand.</summary>
    public const string Defer = "defer";
}
