using System.Security.Claims;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using RbiPlatform.Contracts.Access;

namespace RbiPlatform.ServiceDefaults.Access;

/// <summary><c>Authorization: Bearer KEY</c>. It also words the API's 401 and 403 for every other scheme.</summary>
internal sealed class KeyAuthentication(
    IOptionsMonitor<AuthenticationSchemeOptions> options,
    ILoggerFactory logger,
    UrlEncoder encoder,
    KeyStore keys
) : AuthenticationHandler<AuthenticationSchemeOptions>(options, logger, encoder)
{
    public const string Name = "key";
    public const string KeyIdClaim = "key_id";

    public static string? Bearer(HttpRequest request) =>
        request.Headers.Authorization.ToString() is var header
        && header.StartsWith("Bearer ", StringComparison.OrdinalIgnoreCase)
            ? header[7..].Trim()
            : null;

    public static ClaimsPrincipal Principal(ApiKey key) =>
        Roles.Principal(
            Name,
            key.Name,
            key.Role,
            new Claim(KeyIdClaim, key.Id.ToString()),
            new Claim(ClaimTypes.NameIdentifier, key.Id.ToString())
        );

    protected override async Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        if (Bearer(Request) is not { } secret)
        {
            return AuthenticateResult.NoResult();
        }

        if (await keys.FindAsync(secret, Context.RequestAborted) is { Revoked: null } key)
        {
            return AuthenticateResult.Success(new AuthenticationTicket(Principal(key), Name));
        }

        return AuthenticateResult.Fail("The key is unknown or revoked.");
    }

    protected override Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        Response.Headers.WWWAuthenticate = "Bearer";
        var detail = Bearer(Request) is null
            ? "This needs a key. Send it as 'Authorization: Bearer KEY'."
            : "The key or token is unknown, revoked or expired. Ask an admin for a new key, or sign in again.";
        return Results.Problem(detail, statusCode: StatusCodes.Status401Unauthorized).ExecuteAsync(Context);
    }

    protected override Task HandleForbiddenAsync(AuthenticationProperties properties) =>
        Results
            .Problem(
                Roles.Lacking(
                    Roles.NeededFor(Context.GetEndpoint()?.Metadata ?? Enumerable.Empty<object>()),
                    Context.User
                ),
                statusCode: StatusCodes.Status403Forbidden
            )
            .ExecuteAsync(Context);
}
