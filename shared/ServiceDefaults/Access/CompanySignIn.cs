using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using RbiPlatform.Contracts;

namespace RbiPlatform.ServiceDefaults.Access;

/// <summary>OpenID Connect for the dashboard, and the same issuer's JWTs for the API.</summary>
/// <param name="RoleByValue">From a value of the role claim, such as a group, to a role.</param>
internal sealed record CompanySignIn(
    Uri Authority,
    string ClientId,
    string Audience,
    string RoleClaim,
    ILookup<string, string> RoleByValue
)
{
    public const string BrowserScheme = "company";
    public const string TokenScheme = "jwt";

    /// <summary>Null when no issuer is set.</summary>
    public static CompanySignIn? From(IConfiguration settings)
    {
        if (Setting(settings, "AUTHORITY") is not { } address)
        {
            return null;
        }

        if (
            !Uri.TryCreate(address, UriKind.Absolute, out var authority)
            || !(authority.Scheme == "https" || (authority.Scheme == "http" && authority.IsLoopback))
        )
        {
            throw new RefusedException(
                "RBI_OIDC_AUTHORITY is not an https address. Give the issuer's address; plain http is allowed only on loopback."
            );
        }

        var clientId = Setting(settings, "CLIENT_ID")
            ?? throw new RefusedException(
                "RBI_OIDC_AUTHORITY is set without RBI_OIDC_CLIENT_ID. Give the id under which the issuer knows this platform."
            );
        var pairs = Setting(settings, "ROLES")
            ?.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => pair.Split('=', 2, StringSplitOptions.TrimEntries))
            .ToList()
            ?? [.. Roles.All.Select(role => new[] { role, role })];
        return pairs.TrueForAll(pair => pair.Length == 2 && Roles.All.Contains(pair[0]))
            ? new CompanySignIn(
                authority,
                clientId,
                Setting(settings, "AUDIENCE") ?? clientId,
                Setting(settings, "ROLE_CLAIM") ?? "roles",
                pairs.ToLookup(pair => pair[1], pair => pair[0])
            )
            : throw new RefusedException(
                $"RBI_OIDC_ROLES is malformed. Write pairs such as engineer=Integrity;viewer=Operations, with the roles {string.Join(", ", Roles.All)}."
            );
    }

    public void AddTo(AuthenticationBuilder authentication, IConfiguration settings) =>
        authentication
            .AddJwtBearer(TokenScheme, jwt =>
            {
                jwt.Authority = Authority.OriginalString;
                jwt.Audience = Audience;
                jwt.RequireHttpsMetadata = Authority.Scheme == "https";
                jwt.MapInboundClaims = false;
                jwt.TokenValidationParameters.ClockSkew = TimeSpan.FromMinutes(1);
                jwt.Events = new JwtBearerEvents
                {
                    OnTokenValidated = context => Task.FromResult(context.Principal = Translate(context.Principal!)),
                };
            })
            .AddOpenIdConnect(BrowserScheme, oidc =>
            {
                oidc.Authority = Authority.OriginalString;
                oidc.ClientId = ClientId;
                oidc.RequireHttpsMetadata = Authority.Scheme == "https";
                oidc.MapInboundClaims = false;
                oidc.ClientSecret = Setting(settings, "CLIENT_SECRET");
                oidc.SignInScheme = Sessions.Scheme;
                oidc.CallbackPath = $"{Sessions.SignInPath}/callback";

                // The code comes back by a plain redirect, so Lax cookies do, and they also work on http://localhost.
                oidc.ResponseType = OpenIdConnectResponseType.Code;
                oidc.ResponseMode = OpenIdConnectResponseMode.Query;
                oidc.NonceCookie.SameSite = oidc.CorrelationCookie.SameSite = SameSiteMode.Lax;
                oidc.NonceCookie.SecurePolicy = oidc.CorrelationCookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
                oidc.Events.OnTicketReceived = context =>
                    Task.FromResult(context.Principal = Translate(context.Principal!));
                oidc.Events.OnRemoteFailure = context =>
                {
                    CompanySignInLog.Failed(
                        context.HttpContext.RequestServices.GetRequiredService<ILogger<CompanySignIn>>(),
                        context.Failure?.Message
                    );
                    context.Response.Redirect($"{Sessions.SignInPath}?failed=company");
                    context.HandleResponse();
                    return Task.CompletedTask;
                };
            });

    private static string? Setting(IConfiguration settings, string name) =>
        settings[$"RBI_OIDC_{name}"] is { Length: > 0 } value ? value : null;

    // Only these claims are carried over, so that nothing else in a token can pass for a role or a key.
    private ClaimsPrincipal Translate(ClaimsPrincipal issued)
    {
        var granted = issued.FindAll(RoleClaim).SelectMany(claim => RoleByValue[claim.Value]).ToHashSet();
        var subject = issued.FindFirstValue("sub") ?? issued.FindFirstValue("client_id") ?? "unnamed";
        var name = issued.FindFirstValue("preferred_username")
            ?? issued.FindFirstValue("email")
            ?? issued.FindFirstValue("name")
            ?? subject;
        return Roles.Principal(
            BrowserScheme,
            name,
            Roles.All.LastOrDefault(granted.Contains),
            new Claim(ClaimTypes.NameIdentifier, subject)
        );
    }
}

internal static partial class CompanySignInLog
{
    [LoggerMessage(LogLevel.Warning, "A company sign-in failed: {Cause}")]
    public static partial void Failed(ILogger logger, string? cause);
}
