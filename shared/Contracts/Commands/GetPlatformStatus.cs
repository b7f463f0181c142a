using MassTransit;

namespace RbiPlatform.Contracts.Commands;

/// <param name="Position">Null for the end of history.</param>
[MessageUrn("rbi:get-platform-status"), NeedsRole(Role.Viewer)]
internal sealed record GetPlatformStatus(long? Position) : ICommand<PlatformStatus>, IQuery;
