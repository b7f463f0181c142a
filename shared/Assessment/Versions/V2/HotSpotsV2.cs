using RbiPlatform.Assessment.HotSpots;
using RbiPlatform.Contracts.HotSpots;

namespace RbiPlatform.Assessment.Versions.V2;

/// <summary>Names had to match exactly, and the result that was recorded last counted, whatever its date.</summary>
internal static class HotSpotsV2
{
    public static List<HotSpot> On(DateOnly asOf, HotSpotGroupHistory campaign)
    {
        var spots = new OrderedDictionary<string, HotSpot>();
        foreach (var fact in campaign.Facts)
        {
            switch (fact)
            {
                case HotSpotInspected { Finding: var finding }:
                    spots[finding.HotSpot] = new HotSpot(finding, spots.GetValueOrDefault(finding.HotSpot)?.SetAside);
                    break;
                case HotSpotSetAside { Case: var special } when spots.TryGetValue(special.HotSpot, out var spot):
                    spots[special.HotSpot] = spot with { SetAside = special };
                    break;
                case HotSpotReinstated reinstated when spots.TryGetValue(reinstated.HotSpot, out var spot):
                    spots[reinstated.HotSpot] = spot with { SetAside = null };
                    break;
            }
        }

        return [.. spots.Values.Where(spot => spot.Finding.Date <= asOf)];
    }
}
