using MassTransit;

namespace RbiPlatform.Contracts.Commands;

/// <summary>A request that one service carries out, and answers with a <typeparamref name="TResult"/> or refuses.</summary>
/// <remarks>Between processes it is a MassTransit request, so each command pins its name with a MessageUrn.</remarks>
[ExcludeFromTopology]
internal interface ICommand<TResult>
    where TResult : class;

/// <summary>A command that changes nothing, so that its answer need not be kept.</summary>
[ExcludeFromTopology]
internal interface IQuery;

/// <summary>The answer to a command that is not finished yet. The sender asks again.</summary>
[MessageUrn("rbi:command-running")]
internal sealed record CommandRunning;

/// <summary>The answer to a command that was refused.</summary>
[MessageUrn("rbi:command-refused")]
internal sealed record CommandRefused(string Reason, RefusalKind Kind);
