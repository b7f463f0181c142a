using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Microsoft.IdentityModel.Tokens;
using RbiPlatform.Contracts;
using TokenValidatedContext = Microsoft.AspNetCore.Authentication.JwtBearer.TokenValidatedContext;

namespace RbiPlatform.ServiceDefaults.Access;

/// <summary>OpenID Connect for the dashboard, and the same issuer's JWTs for the API.</summary>
/// <param name="Audiences">Empty for those that Entra ID and Keycloak give by default.</param>
/// <param name="RoleByValue">From a value of the role claim, such as a group, to a role.</param>
internal sealed record CompanySignIn(
    Uri Authority,
    string ClientId,
    string[] Audiences,
    string[] RoleClaims,
    ILookup<string, string> RoleByValue
)
{
    public const string BrowserScheme = "company";
    public const string TokenScheme = "jwt";

    private const string AccessTokenItem = "access token";

    /// <summary>The other clients whose tokens count. Null if none are stated, and then any client's do.</summary>
    public string[]? Clients { get; private init; }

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
                List(settings, "AUDIENCE") ?? [],
                List(settings, "ROLE_CLAIM") ?? ["roles", $"resource_access.{clientId}.roles"],
                pairs.ToLookup(pair => pair[1], pair => pair[0])
            )
            {
                Clients = List(settings, "CLIENTS"),
            }
            : throw new RefusedException(
                $"RBI_OIDC_ROLES is malformed. Write pairs such as engineer=Integrity;viewer=Operations, with the roles {string.Join(", ", Roles.All)}."
            );
    }

    public void AddTo(AuthenticationBuilder authentication, IConfiguration settings) =>
        authentication
            .AddJwtBearer(TokenScheme, jwt =>
            {
                jwt.Authority = Authority.OriginalString;
                jwt.TokenValidationParameters.AudienceValidator = (audiences, token, _) =>
                    IsForUs(audiences, (JsonWebToken)token);

                // The issuer that the authority publishes is accepted besides these.
                jwt.TokenValidationParameters.ValidIssuers =
                [
                    .. CompanyTokens.IssuersBeside(Authority.OriginalString.TrimEnd('/')),
                    .. List(settings, "ISSUERS") ?? [],
                ];
                jwt.RequireHttpsMetadata = Authority.Scheme == "https";
                jwt.MapInboundClaims = false;
                jwt.TokenValidationParameters.ClockSkew = TimeSpan.FromMinutes(1);
                jwt.Events = new JwtBearerEvents
                {
                    OnTokenValidated = Admit,
                    OnAuthenticationFailed = context =>
                    {
                        CompanySignInLog.TokenRefused(
                            LoggerOf(context.HttpContext),
                            CompanyTokens.Describe(KeyAuthentication.Bearer(context.Request)),
                            CauseOf(context.Exception)
                        );
                        return Task.CompletedTask;
                    },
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
                oidc.Events.OnTokenResponseReceived = context =>
                    Task.FromResult(
                        context.HttpContext.Items[AccessTokenItem] = context.TokenEndpointResponse.AccessToken
                    );
                oidc.Events.OnTicketReceived = context =>
                    Task.FromResult(context.Principal = Translate(context.Principal!, context.HttpContext));
                oidc.Events.OnRemoteFailure = context =>
                {
                    CompanySignInLog.Failed(LoggerOf(context.HttpContext), context.Failure?.Message);
                    context.Response.Redirect($"{Sessions.SignInPath}?failed=company");
                    context.HandleResponse();
                    return Task.CompletedTask;
                };
            });

    private static string? Setting(IConfiguration settings, string name) =>
        settings[$"RBI_OIDC_{name}"] is { Length: > 0 } value ? value : null;

    private static string[]? List(IConfiguration settings, string name) =>
        Setting(settings, name)?.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static ILogger LoggerOf(HttpContext context) =>
        context.RequestServices.GetRequiredService<ILogger<CompanySignIn>>();

    private static string CauseOf(Exception error) =>
        error switch
        {
            SecurityTokenInvalidAudienceException =>
                "It is for another audience. Name that in RBI_OIDC_AUDIENCE, or have the issuer add ours.",
            SecurityTokenInvalidIssuerException =>
                "It is from another issuer than RBI_OIDC_AUTHORITY. If that is right, name it in RBI_OIDC_ISSUERS.",
            SecurityTokenExpiredException or SecurityTokenNotYetValidException =>
                "It is not valid at this time. Get a new one, and check the clocks.",
            SecurityTokenInvalidSignatureException =>
                "No key of RBI_OIDC_AUTHORITY has signed it, or those keys cannot be fetched.",
            _ => error.Message,
        };

    /// <summary>
    /// Keycloak puts roles only in the access token. That came straight from the issuer, so it needs no further check.
    /// </summary>
    private static IEnumerable<Claim> AccessClaims(HttpContext context, string subject)
    {
        var handler = new JsonWebTokenHandler();
        return
            context.Items[AccessTokenItem] is string text
            && handler.CanReadToken(text)
            && handler.ReadJsonWebToken(text) is var token
            && token.Subject == subject
            ? token.Claims
            : [];
    }

    /// <summary>
    /// Keycloak gives its own "account" as the audience, and names the client to which it issued the token in "azp".
    /// </summary>
    private bool IsForUs(IEnumerable<string> audiences, JsonWebToken token) =>
        Audiences.Length > 0
            ? audiences.Intersect(Audiences).Any()
            : audiences.Intersect([ClientId, $"api://{ClientId}"]).Any()
                || (token.Azp == ClientId && audiences.All(audience => audience == "account"));

    /// <summary>Keycloak lists us as an audience in every token of a user who has a role here, whichever client asked for it.</summary>
    private Task Admit(TokenValidatedContext context)
    {
        var client = CompanyTokens.ClientIn(context.Principal!);
        if (client != ClientId && Clients?.Contains(client) == false)
        {
            const string Cause = "It was issued to a client that RBI_OIDC_CLIENTS does not name.";
            CompanySignInLog.TokenRefused(
                LoggerOf(context.HttpContext),
                CompanyTokens.Describe(KeyAuthentication.Bearer(context.Request)),
                Cause
            );
            context.Fail(Cause);
            return Task.CompletedTask;
        }

        context.Principal = Translate(context.Principal!, context.HttpContext);
        return Task.CompletedTask;
    }

    // Only these claims are carried over, so that nothing else in a token can pass for a role or a key.
    private ClaimsPrincipal Translate(ClaimsPrincipal issued, HttpContext context)
    {
        var subject = issued.FindFirstValue("sub") ?? issued.FindFirstValue("client_id") ?? "unnamed";
        var name = CompanyTokens.NameIn(issued) ?? subject;
        var claims = issued.Claims.Concat(AccessClaims(context, subject)).ToList();
        var values = RoleClaims.SelectMany(path => CompanyTokens.ValuesAt(claims, path)).ToList();
        var granted = values.SelectMany(value => RoleByValue[value]).ToHashSet();
        if (granted.Count == 0)
        {
            CompanySignInLog.NoRole(LoggerOf(context), name, RoleClaims, values);
        }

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

    [LoggerMessage(LogLevel.Warning, "A company token with {Claims} was refused. {Cause}")]
    public static partial void TokenRefused(ILogger logger, string claims, string cause);

    [LoggerMessage(
        LogLevel.Warning,
        "{Name} has no role, because the claims [{Claims}] hold [{Values}]. Check RBI_OIDC_ROLE_CLAIM and RBI_OIDC_ROLES."
    )]
    public static partial void NoRole(ILogger logger, string name, string[] claims, List<string> values);
}
