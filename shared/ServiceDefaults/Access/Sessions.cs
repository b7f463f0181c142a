using System.Globalization;
using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;
using RbiPlatform.History;

namespace RbiPlatform.ServiceDefaults.Access;

/// <summary>A browser's sign-in. It lasts a long shift at most, and ends with a sign-out or with the key that began it.</summary>
internal sealed class Sessions(KeyStore keys, NpgsqlDataSource database, TimeProvider clock)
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
            context
                .Principal!.Identities.First()
                .AddClaim(new System.Security.Claims.Claim(EndsClaim, ends.ToString("O")));
            return Task.CompletedTask;
        };
        cookie.Events.OnSigningOut = context =>
            context
                .HttpContext.RequestServices.GetRequiredService<Sessions>()
                .EndAsync(context.HttpContext.User, context.HttpContext.RequestAborted);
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

    /// <summary>Ends a sign-in for every copy of its cookie, and for its open pages.</summary>
    public Task EndAsync(ClaimsPrincipal user, CancellationToken cancellation) =>
        IdOf(user) is { } id
            ? Sql.On(database)
                .ExecuteAsync(
                    """
                    with swept as (delete from access.ended_sign_ins where lapses < $3)
                    insert into access.ended_sign_ins values ($1, $2) on conflict do nothing
                    """,
                    [id, clock.GetUtcNow() + Length, clock.GetUtcNow()],
                    cancellation
                )
            : Task.CompletedTask;

    public async Task<bool> IsValidAsync(ClaimsPrincipal user, CancellationToken cancellation)
    {
        if (
            user.FindFirstValue(EndsClaim) is { } ends
            && clock.GetUtcNow() >= DateTimeOffset.Parse(ends, CultureInfo.InvariantCulture)
        )
        {
            return false;
        }

        if (
            IdOf(user) is { } id
            && await Sql.On(database)
                .ValueAsync<bool>("select exists (select from access.ended_sign_ins where id = $1)", [id], cancellation)
        )
        {
            return false;
        }

        return user.FindFirstValue(KeyAuthentication.KeyIdClaim) is not { } key
            || (await keys.RoleOfAsync(Guid.Parse(key), cancellation) is { } role && role == user.Role());
    }

    /// <summary>The moment at which it runs out tells a sign-in from the same person's others.</summary>
    private static string? IdOf(ClaimsPrincipal user) =>
        user.FindFirstValue(EndsClaim) is { } ends ? $"{ends} {user.Actor()}" : null;
}
