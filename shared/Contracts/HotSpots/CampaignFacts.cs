using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.HotSpots;

/// <summary>A fact in one hot-spot campaign's stream.</summary>
public abstract record CampaignFact(string Campaign, Stamp Recorded) : Fact(Recorded);

/// <summary>A campaign was started, or its terms were revised.</summary>
[StoredAs("hot_spot_terms_set")]
public sealed record CampaignTermsSet(string Campaign, CampaignTerms Terms, Stamp Recorded)
    : CampaignFact(Campaign, Recorded);

/// <summary>A hot spot was inspected. The result of its latest inspection counts.</summary>
[StoredAs("hot_spot_inspected")]
public sealed record HotSpotInspected(string Campaign, HotSpotFinding Finding, Stamp Recorded)
    : CampaignFact(Campaign, Recorded);

/// <summary>A hot spot is a special case that says nothing of the group, so another must take its place.</summary>
[StoredAs("hot_spot_set_aside")]
public sealed record HotSpotSetAside(string Campaign, SpecialCase Case, Stamp Recorded)
    : CampaignFact(Campaign, Recorded);

/// <summary>A hot spot that was set aside counts again.</summary>
[StoredAs("hot_spot_reinstated")]
public sealed record HotSpotReinstated(string Campaign, string HotSpot, string Reason, Stamp Recorded)
    : CampaignFact(Campaign, Recorded);

/// <summary>A hot spot's latest result was recorded by mistake. Any earlier one counts again.</summary>
[StoredAs("hot_spot_result_withdrawn")]
public sealed record HotSpotResultWithdrawn(string Campaign, string HotSpot, string Reason, Stamp Recorded)
    : CampaignFact(Campaign, Recorded);

/// <param name="HotSpot">Its name, unique in the campaign whatever its letter case, spaces and hyphens.</param>
/// <param name="Date">The day of the inspection.</param>
/// <param name="Corroded">Whether it has significant corrosion.</param>
public sealed record HotSpotFinding(string HotSpot, DateOnly Date, [property: JsonRequired] bool Corroded)
{
    /// <summary>Required when a clean result replaces a corroded one.</summary>
    public string? Note { get; init; }
}

/// <param name="HotSpot">The hot spot that is set aside.</param>
/// <param name="Reason">What makes it unlike the rest of the group.</param>
public sealed record SpecialCase(string HotSpot, string Reason)
{
    /// <summary>The hot spot that is to be inspected in its place, if one has been chosen.</summary>
    public string? Replacement { get; init; }
}
