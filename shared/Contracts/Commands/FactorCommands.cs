using MassTransit;
using RbiPlatform.Contracts.Uncertainty;

namespace RbiPlatform.Contracts.Commands;

[MessageUrn("rbi:set-factor")]
internal sealed record SetFactor(UncertaintyFactor Factor, string By) : ICommand<Receipt>;

[MessageUrn("rbi:close-factor")]
internal sealed record CloseFactor(string Id, string Reason, string By) : ICommand<Receipt>;
