using RbiPlatform.Assessment;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Dashboard.Plans;

internal static class DeferralText
{
    /// <summary>What a deferral does to the risk, or why it has no effect. Null without one.</summary>
    public static string? Effect(NextInspection due, Units units)
    {
        if (due.Deferral is not { AddedProbability: { } added } deferral)
        {
            return due.VoidDeferral?.Why;
        }

        var effect =
            $"The deferral adds {Format.Percent(added)} to the failure probability, and {units.Money(deferral.AddedRisk)} to the risk.";
        return deferral.FailureProbability is { } then
            ? $"{effect} On {due.Date.Iso()} the chance that the wall is below its minimum is {Format.Percent(then)}."
            : effect;
    }
}
