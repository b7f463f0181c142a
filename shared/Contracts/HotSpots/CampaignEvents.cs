using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.HotSpots;

/// <summary>A campaign was started, or its terms were revised.</summary>
public sealed record CampaignTermsSet(string Campaign, CampaignTerms Terms);

/// <summary>A hot spot was inspected. A later result for the same hot spot replaces this one.</summary>
public sealed record HotSpotInspected(string Campaign, HotSpotFinding Finding);

/// <summary>A hot spot is a special case that says nothing of the group, so another must take its place.</summary>
public sealed record HotSpotSetAside(string Campaign, SpecialCase Case);

/// <summary>A hot spot that was set aside counts again.</summary>
public sealed record HotSpotReinstated(string Campaign, string HotSpot, string Reason);

/// <param name="HotSpot">Its name, unique in the campaign.</param>
/// <param name="Date">The day of the inspection.</param>
/// <param name="Corroded">Whether it has significant corrosion.</param>
public sealed record HotSpotFinding(string HotSpot, DateOnly Date, [property: JsonRequired] bool Corroded)
{
    /// <summary>Required when this result contradicts an earlier one.</summary>
    public string? Note { get; init; }
}

/// <param name="HotSpot">The hot spot that is set aside.</param>
/// <param name="Reason">What makes it unlike the rest of the group.</param>
public sealed record SpecialCase(string HotSpot, string Reason)
{
    /// <summary>The hot spot that is to be inspected in its place, if one has been chosen.</summary>
    public string? Replacement { get; init; }
}
