using MassTransit;
using RbiPlatform.Contracts.Uncertainty;

namespace RbiPlatform.Contracts.Commands;

[MessageUrn("rbi:set-factor"), NeedsRole(Role.Engineer)]
internal sealed record SetFactor(UncertaintyFactor Factor, string By) : ICommand<Receipt>;

[MessageUrn("rbi:close-factor"), NeedsRole(Role.Engineer)]
internal sealed record CloseFactor(string Id, string Reason, string By) : ICommand<Receipt>;
