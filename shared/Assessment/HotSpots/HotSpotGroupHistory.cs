using System.Collections.Immutable;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.HotSpots;

namespace RbiPlatform.Assessment.HotSpots;

/// <summary>All that is recorded of one hot-spot campaign.</summary>
internal sealed record HotSpotGroupHistory(string Id, CampaignTerms Terms, ImmutableList<HotSpot> HotSpots)
{
    /// <summary>Folds a campaign's stream. Null if it was never started.</summary>
    public static HotSpotGroupHistory? From(IEnumerable<CampaignFact> facts) =>
        facts.Aggregate((HotSpotGroupHistory?)null, (history, fact) =>
            history is null && fact is CampaignTermsSet first
                ? new HotSpotGroupHistory(first.Campaign, first.Terms, [])
                : history?.Apply(fact)
        );

    public HotSpot? Find(string name) => HotSpots.Find(spot => spot.Finding.HotSpot == name);

    public HotSpotGroupHistory Apply(CampaignFact fact) =>
        fact switch
        {
            CampaignTermsSet e => this with { Terms = e.Terms },
            HotSpotInspected e when Find(e.Finding.HotSpot) is null => this with
            {
                HotSpots = HotSpots.Add(new HotSpot(e.Finding, null)),
            },
            HotSpotInspected e => Change(e.Finding.HotSpot, spot => spot with { Finding = e.Finding }),
            HotSpotSetAside e => Change(e.Case.HotSpot, spot => spot with { SetAside = e.Case }),
            HotSpotReinstated e => Change(e.HotSpot, spot => spot with { SetAside = null }),
            _ => throw new ArgumentException($"{fact.GetType().Name} is not a fact of a campaign.", nameof(fact)),
        };

    /// <summary>A special case leaves both the counts and the group, so that another hot spot must take its place (Berner, 2011, section 3.2).</summary>
    public HotSpotCampaign Assess(DateOnly asOf)
    {
        var known = HotSpots.FindAll(spot => spot.Finding.Date <= asOf);
        var counted = known.FindAll(spot => spot.SetAside is null);
        var special = known.Select(spot => spot.SetAside).OfType<SpecialCase>().ToList();
        if (known.Count > Terms.GroupSize || special.Count == Terms.GroupSize)
        {
            throw new RefusedException(
                $"A group of {Terms.GroupSize} cannot have {known.Count} hot spots inspected and {special.Count} of them set aside. Correct the group's size."
            );
        }

        var assessment = HotSpotAssessor.Assess(
            Terms with
            {
                GroupSize = Terms.GroupSize - special.Count,
            },
            counted.Count,
            counted.Count(spot => spot.Finding.Corroded)
        );
        var awaited = special.Where(item =>
            item.Replacement is { } name && !known.Exists(spot => spot.Finding.HotSpot == name)
        );
        return new HotSpotCampaign(
            Id,
            Terms,
            known,
            assessment with
            {
                Warnings = [.. assessment.Warnings, .. HotSpotWording.SpecialCases(special.Count, awaited)],
            }
        );
    }

    private HotSpotGroupHistory Change(string name, Func<HotSpot, HotSpot> change) =>
        this with
        {
            HotSpots = HotSpots.ConvertAll(spot => spot.Finding.HotSpot == name ? change(spot) : spot),
        };
}
