using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.Models.HotSpots;

namespace RbiPlatform.Assessment.HotSpots;

/// <summary>The advice, the posterior and the method's limits, in words.</summary>
internal static class HotSpotWording
{
    // The thesis's suggestion, in section 3.4, for where a group stops being large.
    private const int LargeGroup = 50;

    public static (CampaignAdvice? Advice, string? Reason) Advise(
        double? target,
        int? required,
        int inspected,
        int found
    ) =>
        (target, required) switch
        {
            _ when found > 0 => (
                CampaignAdvice.Escalate,
                $"{HotSpots(found)} of {inspected} showed significant corrosion. Measure its extent and assess the wall, "
                    + "unless a local cause makes it a special case that can be set aside."
            ),
            (null, _) => (null, null),
            (_, null) => (
                CampaignAdvice.Escalate,
                "No practical number of clean hot spots meets the target. Use a technique that detects more, or review the target."
            ),
            _ when inspected >= required => (
                CampaignAdvice.Stop,
                $"The target is met: it needs {required} clean, and {HotSpots(inspected)} showed no significant corrosion. If corrosion was expected, find out why it is absent."
            ),
            _ => (
                CampaignAdvice.Continue,
                $"Inspect {required - inspected} more. The target needs {required} clean, and there {(inspected == 1 ? "is" : "are")} {inspected} so far."
            ),
        };

    public static string InNaturalFrequencies(ShareBelief share, UnfoundCount? unfound, int? size)
    {
        var population = (long)Math.Pow(10, Math.Max(2, Math.Ceiling(Math.Log10(2 / share.Mean))));
        var sentence =
            $"Of {population:N0} hot spots like these, expect about {share.Mean * population:N0} to have significant corrosion. "
            + $"The odds are 9 to 1 that the share is between {Math.Floor(share.P05 * population):N0} and {Math.Ceiling(share.P95 * population):N0} in {population:N0}.";
        return unfound is null
            ? sentence
            : $"{sentence} Of this group's {size}, expect {unfound.Mean:0.#} to have corrosion that has not been found, and 19 times in 20 no more than {unfound.P95}.";
    }

    public static IEnumerable<string> Warnings(HotSpotGroup group, int? required, int found)
    {
        if (found > 0)
        {
            yield return "Counting clean hot spots applies only while none is corroded. It cannot say how deep the corrosion is.";
        }

        if (required == 0)
        {
            yield return "The prior meets the target without any inspection. The method is for groups in which corrosion is expected; "
                + "here, inspect to check the assumptions instead.";
        }

        if (group.Size < LargeGroup)
        {
            yield return $"The method is meant for groups of {LargeGroup} hot spots or more, and this one has {group.Size}. "
                + "The count allows for that, but consider inspecting them all.";
        }

        if (group.Size is null && required > LargeGroup)
        {
            yield return $"{required} hot spots may be much of the group. Give its size, which lowers the count.";
        }
    }

    public static IEnumerable<string> SpecialCases(int count, IEnumerable<SpecialCase> awaitingReplacement)
    {
        if (count > 1)
        {
            yield return $"{count} hot spots have been set aside. If they share a cause, they are a corrosion group of their own, and the prior needs rethinking.";
        }

        foreach (var special in awaitingReplacement)
        {
            yield return $"{special.Replacement} was chosen in place of {special.HotSpot}, and has not been inspected yet.";
        }
    }

    private static string HotSpots(int count) => count == 1 ? "1 hot spot" : $"{count} hot spots";
}
