using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.History;
using RbiPlatform.Host.Demo;
using RbiPlatform.Intake.HotSpots;

namespace RbiPlatform.Host.HotSpots;

/// <summary>Two simulated campaigns: the thesis's example, which is finished, and one that is under way with an imperfect technique.</summary>
internal sealed class HotSpotSamples : IDemoSample
{
    public void AddTo(DemoPlant plant)
    {
        var example = HotSpotsFile.Read(DemoPlant.Sample("hot-spots/findings.csv"));
        Add(
            plant,
            "Wet gas low points (simulated)",
            daysAgo: 60,
            example,
            new CampaignTerms
            {
                Circuit = "HDS-101",
                Prior = NamedPrior.High,
                PriorReason = "Wet gas with CO₂ in old carbon steel, so most low points should be corroding.",
                Target = 0.3,
                TargetReason = "The hot spots are easy to locate, and are the worst places in the group.",
            }
        );
        Add(
            plant,
            "Dead legs (simulated)",
            daysAgo: 8,
            Enumerable.Range(1, 7).Select(i => new HotSpot(new HotSpotFinding($"DL-{i:00}", default, false), null)),
            new CampaignTerms
            {
                Circuit = "CDU-101",
                Prior = NamedPrior.Even,
                PriorReason = "A sister unit had corrosion in about half of its dead legs.",
                Target = 0.12,
                TargetReason = "A leak here has high consequences.",
                DetectionProbability = 0.9,
                GroupSize = 60,
            }
        );
    }

    private static void Add(DemoPlant plant, string id, int daysAgo, IEnumerable<HotSpot> spots, CampaignTerms terms)
    {
        var day = plant.Today.AddDays(-daysAgo);
        plant.Add(StreamId.HotSpots(id), new CampaignTermsSet(id, terms, DemoPlant.On(day)));
        foreach (var (finding, special) in spots)
        {
            day = day.AddDays(1);
            plant.Add(StreamId.HotSpots(id), new HotSpotInspected(id, finding with { Date = day }, DemoPlant.On(day)));
            if (special is not null)
            {
                plant.Add(StreamId.HotSpots(id), new HotSpotSetAside(id, special, DemoPlant.On(day.AddDays(1))));
            }
        }
    }
}
