using RbiPlatform.Contracts.Commands;

namespace RbiPlatform.ServiceDefaults.Messaging;

/// <summary>Marks the handlers, so that they can be found.</summary>
internal interface ICommandHandler;

/// <summary>Carries out one kind of command, for its service's own routes and for the dashboard. It refuses by throwing.</summary>
internal abstract class CommandHandler<TCommand, TResult> : ICommandHandler
    where TCommand : class, ICommand<TResult>
    where TResult : class
{
    public abstract Task<TResult> HandleAsync(TCommand command, CancellationToken cancellation);
}
