using System.Collections.Immutable;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.HotSpots;

namespace RbiPlatform.Assessment.HotSpots;

/// <summary>All that is recorded of one hot-spot campaign.</summary>
/// <param name="Facts">All but the terms, oldest first.</param>
internal sealed record HotSpotGroupHistory(string Id, CampaignTerms Terms, ImmutableList<CampaignFact> Facts)
{
    /// <summary>Folds a campaign's stream. Null if it was never started.</summary>
    public static HotSpotGroupHistory? From(IEnumerable<CampaignFact> facts) =>
        facts.Aggregate((HotSpotGroupHistory?)null, (history, fact) =>
            history is null && fact is CampaignTermsSet first
                ? new HotSpotGroupHistory(first.Campaign, first.Terms, [])
                : history?.Apply(fact)
        );

    public HotSpot? Find(string name) => HotSpotsOn(DateOnly.MaxValue).Find(spot => IsNamed(spot, name));

    public HotSpotGroupHistory Apply(CampaignFact fact) =>
        fact is CampaignTermsSet set ? this with { Terms = set.Terms } : this with { Facts = Facts.Add(fact) };

    /// <summary>Each hot spot with the result of its latest inspection by a day, under the name that it first had.</summary>
    public List<HotSpot> HotSpotsOn(DateOnly asOf)
    {
        var results = new OrderedDictionary<string, List<HotSpotFinding>>();
        var setAside = new Dictionary<string, SpecialCase>();
        foreach (var fact in Facts)
        {
            switch (fact)
            {
                case HotSpotInspected { Finding: var finding }:
                    results.TryAdd(HotSpotNames.Key(finding.HotSpot), []);
                    results[HotSpotNames.Key(finding.HotSpot)].Add(finding);
                    break;
                case HotSpotResultWithdrawn withdrawn:
                    var own = results[HotSpotNames.Key(withdrawn.HotSpot)];
                    own.RemoveAt(own.LastIndexOf(Latest(own, DateOnly.MaxValue)!));
                    break;
                case HotSpotSetAside { Case: var special }:
                    setAside[HotSpotNames.Key(special.HotSpot)] = special;
                    break;
                case HotSpotReinstated reinstated:
                    setAside.Remove(HotSpotNames.Key(reinstated.HotSpot));
                    break;
            }
        }

        return
        [
            .. results
                .Where(spot => Latest(spot.Value, asOf) is not null)
                .Select(spot => new HotSpot(
                    Latest(spot.Value, asOf)! with
                    {
                        HotSpot = spot.Value[0].HotSpot,
                    },
                    setAside.GetValueOrDefault(spot.Key)
                )),
        ];
    }

    public HotSpotCampaign Assess(DateOnly asOf) => Assess(HotSpotsOn(asOf));

    /// <summary>A special case leaves both the counts and the group, so that another hot spot must take its place (Berner, 2011, section 3.2).</summary>
    public HotSpotCampaign Assess(List<HotSpot> known)
    {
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
        var awaited = special.Where(item => item.Replacement is { } name && !known.Exists(spot => IsNamed(spot, name)));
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

    private static bool IsNamed(HotSpot spot, string name) =>
        HotSpotNames.Key(spot.Finding.HotSpot) == HotSpotNames.Key(name);

    /// <summary>Of two on one day, the one that was recorded later.</summary>
    private static HotSpotFinding? Latest(List<HotSpotFinding> results, DateOnly asOf) =>
        results.Where(result => result.Date <= asOf).OrderBy(result => result.Date).LastOrDefault();
}
