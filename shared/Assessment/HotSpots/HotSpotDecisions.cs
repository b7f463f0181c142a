using RbiPlatform.Contracts;
using RbiPlatform.Contracts.HotSpots;

namespace RbiPlatform.Assessment.HotSpots;

/// <summary>Whether a fact may join a campaign's stream. Every judgement in it must come with its reason.</summary>
internal static class HotSpotDecisions
{
    private const int EarliestYear = 1900;

    /// <summary>False if the fact repeats what is recorded, and so need not be stored.</summary>
    /// <exception cref="RefusedException">The fact is invalid, or contradicts the history.</exception>
    public static bool IsNew(HotSpotGroupHistory? campaign, CampaignFact fact, DateOnly today)
    {
        Require.Name("The campaign's id", fact.Campaign);
        var isNew = (campaign, fact) switch
        {
            (_, CampaignTermsSet set) => IsNew(campaign, set.Terms),
            (null, _) => throw NotFound(fact.Campaign),
            (_, HotSpotInspected inspected) => IsNew(campaign, inspected.Finding, today),
            (_, HotSpotSetAside setAside) => IsNew(campaign, setAside.Case),
            (_, HotSpotReinstated reinstated) => IsNew(campaign, reinstated),
            (_, HotSpotResultWithdrawn withdrawn) => IsNew(campaign, withdrawn),
            _ => throw new ArgumentException($"{fact.GetType().Name} is not a fact of a campaign.", nameof(fact)),
        };
        _ = (campaign?.Apply(fact) ?? HotSpotGroupHistory.From([fact]))!.Assess(DateOnly.MaxValue);
        return isNew;
    }

    public static RefusedException NotFound(string id) =>
        new RefusedException(
            $"There is no campaign '{id}'. Check the id, or start the campaign first.",
            RefusalKind.NotFound
        );

    private static bool IsNew(HotSpotGroupHistory? campaign, CampaignTerms terms)
    {
        Require.Name("The corrosion group (circuit)", terms.Circuit);
        Require.Text("The reason for the prior", terms.PriorReason);
        _ = terms.Target
            ?? throw new RefusedException(
                "The target is missing. Give the share of hot spots with unfound corrosion that you accept, such as 0.1."
            );
        Require.Text("The reason for the target", terms.TargetReason);
        return campaign?.Terms != terms;
    }

    private static bool IsNew(HotSpotGroupHistory campaign, HotSpotFinding finding, DateOnly today)
    {
        Require.Name("The hot spot's name", finding.HotSpot);
        Require.Past("The day of the inspection", finding.Date, EarliestYear, today);
        Require.OptionalText("The note", finding.Note);
        var known = campaign.Find(finding.HotSpot)?.Finding;
        if (known?.Date > finding.Date)
        {
            throw new RefusedException(
                $"{known.HotSpot} has a later result, of {known.Date.Iso()}, so this one would not count. If the later one is wrong, withdraw it first.",
                RefusalKind.Conflict
            );
        }

        if (known is { Corroded: true } && !finding.Corroded && string.IsNullOrWhiteSpace(finding.Note))
        {
            throw new RefusedException(
                $"{finding.HotSpot} is recorded as corroded. To record it as clean, add a note that says why.",
                RefusalKind.Conflict
            );
        }

        return known != finding with { HotSpot = known?.HotSpot ?? finding.HotSpot };
    }

    private static bool IsNew(HotSpotGroupHistory campaign, SpecialCase special)
    {
        Require.Text("The reason for setting the hot spot aside", special.Reason);
        Require.OptionalText("The replacement's name", special.Replacement, 200);
        return Inspected(campaign, special.HotSpot).SetAside != special;
    }

    private static bool IsNew(HotSpotGroupHistory campaign, HotSpotReinstated reinstated)
    {
        Require.Text("The reason for reinstating the hot spot", reinstated.Reason);
        return Inspected(campaign, reinstated.HotSpot).SetAside is not null;
    }

    private static bool IsNew(HotSpotGroupHistory campaign, HotSpotResultWithdrawn withdrawn)
    {
        Require.Text("The reason for withdrawing the result", withdrawn.Reason);
        _ = Inspected(campaign, withdrawn.HotSpot);
        return true;
    }

    private static HotSpot Inspected(HotSpotGroupHistory campaign, string name) =>
        campaign.Find(name ?? "")
        ?? throw new RefusedException(
            $"Hot spot '{name}' has no result in this campaign. Record its result first.",
            RefusalKind.NotFound
        );
}
