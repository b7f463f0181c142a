using MassTransit;
using RbiPlatform.Contracts.Shutdowns;

namespace RbiPlatform.Contracts.Commands;

[MessageUrn("rbi:pin-work"), NeedsRole(Role.Engineer)]
internal sealed record PinWork(DateOnly Shutdown, PinRequest Pin, string By) : ICommand<Receipt>;

[MessageUrn("rbi:request-shutdown-move"), NeedsRole(Role.Engineer)]
internal sealed record RequestShutdownMove(DateOnly Shutdown, MoveRequest Move, string By) : ICommand<Receipt>;

[MessageUrn("rbi:decide-shutdown-move"), NeedsRole(Role.Engineer)]
internal sealed record DecideShutdownMove(DateOnly Shutdown, MoveDecision Decision, string By) : ICommand<Receipt>;
