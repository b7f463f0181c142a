using System.Globalization;
using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace RbiPlatform.ServiceDefaults.Access;

/// <summary>A browser's sign-in. It lasts a long shift at most, and ends with the key that began it.</summary>
internal sealed class Sessions(KeyStore keys, TimeProvider clock)
{
    public const string Scheme = "session";
    public const string SignInPath = "/sign-in";

    private const string EndsClaim = "session_ends";

    private static readonly TimeSpan Length = TimeSpan.FromHours(12);

    public static void Configure(CookieAuthenticationOptions cookie)
    {
        cookie.Cookie.Name = "rbi-session";
        cookie.Cookie.SameSite = SameSiteMode.Lax;
        cookie.LoginPath = SignInPath;
        cookie.AccessDeniedPath = SignInPath;
        cookie.ReturnUrlParameter = "next";
        cookie.ExpireTimeSpan = Length;
        cookie.SlidingExpiration = false;
        cookie.Events.OnSigningIn = context =>
        {
            var ends = context.HttpContext.RequestServices.GetRequiredService<TimeProvider>().GetUtcNow() + Length;
            context.Principal!.Identities.First().AddClaim(new Claim(EndsClaim, ends.ToString("O")));
            return Task.CompletedTask;
        };
        cookie.Events.OnValidatePrincipal = async context =>
        {
            if (
                !await context
                    .HttpContext.RequestServices.GetRequiredService<Sessions>()
                    .IsValidAsync(context.Principal!, context.HttpContext.RequestAborted)
            )
            {
                context.RejectPrincipal();
            }
        };
    }

    /// <summary>Another site can make a browser send its cookie. So the cookie cannot write through the API, or serve another origin's page.</summary>
    public static bool AppliesTo(HttpRequest request) =>
        !(
            request.Path.StartsWithSegments("/api")
            && !HttpMethods.IsGet(request.Method)
            && !HttpMethods.IsHead(request.Method)
        )
        && (
            request.Headers.Origin.ToString() is not { Length: > 0 } origin
            || request.Headers["Sec-Fetch-Site"] == "same-origin"
            || (
                Uri.TryCreate(origin, UriKind.Absolute, out var from)
                && from.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase)
            )
        );

    /// <returns>False if the key is unknown or revoked.</returns>
    public async Task<bool> SignInAsync(HttpContext context, string secret)
    {
        if (await keys.FindAsync(secret.Trim(), context.RequestAborted) is not { Revoked: null } key)
        {
            return false;
        }

        await context.SignInAsync(Scheme, KeyAuthentication.Principal(key));
        return true;
    }

    public async Task<bool> IsValidAsync(ClaimsPrincipal user, CancellationToken cancellation) =>
        (
            user.FindFirstValue(EndsClaim) is not { } ends
            || clock.GetUtcNow() < DateTimeOffset.Parse(ends, CultureInfo.InvariantCulture)
        )
        && (
            user.FindFirstValue(KeyAuthentication.KeyIdClaim) is not { } id
            || (await keys.RoleOfAsync(Guid.Parse(id), cancellation) is { } role && role == user.Role())
        );
}
