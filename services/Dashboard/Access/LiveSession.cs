using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Server;
using Microsoft.Extensions.Logging;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Dashboard.Access;

/// <summary>An open page makes no new requests, so this closes it when its key is revoked or its sign-in runs out.</summary>
internal sealed class LiveSession(ILoggerFactory loggers, Sessions sessions)
    : RevalidatingServerAuthenticationStateProvider(loggers)
{
    protected override TimeSpan RevalidationInterval => TimeSpan.FromSeconds(2);

    protected override async Task<bool> ValidateAuthenticationStateAsync(
        AuthenticationState authenticationState,
        CancellationToken cancellationToken
    )
    {
        try
        {
            return await sessions.IsValidAsync(authenticationState.User, cancellationToken);
        }
        catch (Exception error) when (Outage.Is(error))
        {
            // Without the database the page can neither read nor write, and it should stay to say so.
            return true;
        }
    }
}
