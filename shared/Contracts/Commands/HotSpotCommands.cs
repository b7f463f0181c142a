using MassTransit;
using RbiPlatform.Contracts.HotSpots;

namespace RbiPlatform.Contracts.Commands;

/// <param name="MustBeNew">Refuse an id that is taken, rather than revise that campaign.</param>
[MessageUrn("rbi:set-campaign-terms"), NeedsRole(Role.Engineer)]
internal sealed record SetCampaignTerms(string Campaign, CampaignTerms Terms, string By, bool MustBeNew = false)
    : ICommand<Receipt>;

[MessageUrn("rbi:record-hot-spot"), NeedsRole(Role.Inspector)]
internal sealed record RecordHotSpot(string Campaign, HotSpotFinding Finding, string By) : ICommand<Receipt>;

[MessageUrn("rbi:set-hot-spot-aside"), NeedsRole(Role.Engineer)]
internal sealed record SetHotSpotAside(string Campaign, SpecialCase Case, string By) : ICommand<Receipt>;

[MessageUrn("rbi:reinstate-hot-spot"), NeedsRole(Role.Engineer)]
internal sealed record ReinstateHotSpot(string Campaign, string HotSpot, string Reason, string By) : ICommand<Receipt>;

/// <param name="Date">The day of the result, so that a second click withdraws no other. Null for the latest.</param>
[MessageUrn("rbi:withdraw-hot-spot-result"), NeedsRole(Role.Engineer)]
internal sealed record WithdrawHotSpotResult(string Campaign, string HotSpot, DateOnly? Date, string Reason, string By)
    : ICommand<Receipt>;
