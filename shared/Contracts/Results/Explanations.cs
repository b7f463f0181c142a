using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Contracts.Results;

/// <summary>The explanations of a wall's readings that are still alive, where the ordinary one does not do.</summary>
/// <param name="Items">The most probable first.</param>
/// <param name="Settle">The reading that would tell them apart, in words.</param>
public sealed record Explanations(IReadOnlyList<Explanation> Items, string Settle)
{
    /// <summary>The first day on which one reading would tell the two likeliest apart. Null if none would.</summary>
    public DateOnly? SettleOn { get; init; }
}

/// <param name="Kind">"ordinary", "wrong-reading", "faster", "slower", "sudden-loss", "renewed" or "other-schedule".</param>
/// <param name="Weight">Its probability, given the readings.</param>
/// <param name="ExpectedMm">What a reading on the settling day, or else on the as-of date, would show if it is true.</param>
public sealed record Explanation(string Kind, string Text, double Weight, double ExpectedMm)
{
    /// <summary>The change to record if an engineer finds it true. Null if there is nothing to record.</summary>
    public ComponentChange? Verdict { get; init; }
}
