namespace RbiPlatform.Contracts.HotSpots;

/// <summary>A campaign as it stands: its terms, the hot spots inspected so far, and the advice that follows.</summary>
public sealed record HotSpotCampaign(
    string Id,
    CampaignTerms Terms,
    IReadOnlyList<HotSpot> HotSpots,
    HotSpotAssessment Assessment
);

/// <param name="Finding">Its latest result.</param>
/// <param name="SetAside">Present while it is a special case that does not count.</param>
public sealed record HotSpot(HotSpotFinding Finding, SpecialCase? SetAside);
