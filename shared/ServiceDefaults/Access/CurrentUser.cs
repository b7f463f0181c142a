using System.Security.Claims;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace RbiPlatform.ServiceDefaults.Access;

/// <summary>The user may not do this. Nothing was sent or stored.</summary>
internal sealed class AccessDeniedException(string message) : Exception(message);

/// <summary>The user of the request or the open page that is being served.</summary>
/// <param name="page">Null in a process without pages.</param>
internal sealed class CurrentUser(Sessions sessions, AuthenticationStateProvider? page = null)
{
    private ClaimsPrincipal? ofRequest;

    /// <summary>Middleware, to follow authentication.</summary>
    public static Task NoteAsync(HttpContext context, RequestDelegate next)
    {
        context.RequestServices.GetRequiredService<CurrentUser>().ofRequest = context.User;
        return next(context);
    }

    /// <summary>A request was authenticated just now. A page may have been open for hours, so its sign-in is checked again.</summary>
    /// <exception cref="AccessDeniedException">The sign-in has ended.</exception>
    public async Task<ClaimsPrincipal> GetAsync(CancellationToken cancellation)
    {
        if (ofRequest is not null)
        {
            return ofRequest;
        }

        var user = page is null ? null : (await page.GetAuthenticationStateAsync()).User;
        return user is { Identity.IsAuthenticated: true } && await sessions.IsValidAsync(user, cancellation)
            ? user
            : throw new AccessDeniedException("Your sign-in has ended, so nothing was recorded. Sign in again.");
    }
}
