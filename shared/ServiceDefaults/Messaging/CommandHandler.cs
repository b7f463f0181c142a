using RbiPlatform.Contracts.Commands;

namespace RbiPlatform.ServiceDefaults.Messaging;

internal interface ICommandHandler
{
    Task<object?> HandleAsync(object command, CancellationToken cancellation);
}

/// <summary>Carries out one kind of command, for its service's own routes and for the dashboard. It refuses by throwing.</summary>
internal abstract class CommandHandler<TCommand, TResult> : ICommandHandler
    where TCommand : ICommand<TResult>
{
    public abstract Task<TResult> HandleAsync(TCommand command, CancellationToken cancellation);

    async Task<object?> ICommandHandler.HandleAsync(object command, CancellationToken cancellation) =>
        await HandleAsync((TCommand)command, cancellation);
}
