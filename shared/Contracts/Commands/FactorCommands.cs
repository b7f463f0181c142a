using RbiPlatform.Contracts.Uncertainty;

namespace RbiPlatform.Contracts.Commands;

internal sealed record SetFactor(UncertaintyFactor Factor, string By) : ICommand<Receipt>;

internal sealed record CloseFactor(string Id, string Reason, string By) : ICommand<Receipt>;
