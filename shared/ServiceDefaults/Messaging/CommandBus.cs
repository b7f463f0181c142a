using RbiPlatform.Contracts.Commands;
using RbiPlatform.ServiceDefaults.Access;

namespace RbiPlatform.ServiceDefaults.Messaging;

/// <summary>Sends the commands of one request or open page, if its user has the role that the command names.</summary>
internal sealed class CommandBus(CurrentUser currentUser, CommandDispatcher dispatcher)
{
    /// <exception cref="AccessDeniedException">The user may not send it.</exception>
    /// <exception cref="Contracts.RefusedException">The service refused it.</exception>
    /// <exception cref="ServiceUnavailableException">The service did not answer.</exception>
    public async Task<TResult> SendAsync<TResult>(ICommand<TResult> command, CancellationToken cancellation)
        where TResult : class
    {
        var user = await currentUser.GetAsync(cancellation);
        if (!user.MaySend(command.GetType()))
        {
            throw new AccessDeniedException(Roles.Lacking(Roles.NeededFor(command.GetType()), user));
        }

        if (command is IDependsOnRole wider)
        {
            command = (ICommand<TResult>)wider.SentBy(Enum.Parse<Role>(user.Role()!, ignoreCase: true));
        }

        return await dispatcher.SendAsync(command, cancellation);
    }
}
