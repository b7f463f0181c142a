using System.Buffers.Text;
using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace RbiPlatform.EndToEnd.Tests.Access;

/// <summary>An OpenID Connect issuer on loopback: discovery, signing keys, and the code flow with PKCE and a client secret.</summary>
internal sealed class LocalIssuer : IAsyncDisposable
{
    public const string ClientId = "rbi-dashboard";
    public const string Audience = "rbi-api";

    public const string Tenant = "11111111-2222-3333-4444-555555555555";

    /// <summary>As Entra ID has it.</summary>
    private const string TenantPath = $"/{Tenant}/v2.0";

    private readonly RsaSecurityKey key = NewKey();
    private readonly string secret = Guid.NewGuid().ToString();
    private readonly ConcurrentDictionary<string, (string Nonce, string Challenge, string Group)> codes = new();
    private readonly WebApplication app;

    private LocalIssuer()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        app = builder.Build();
        app.MapGet($"{TenantPath}/.well-known/openid-configuration", () => new
            {
                issuer = Authority,
                authorization_endpoint = $"{Address}/authorize",
                token_endpoint = $"{Address}/token",
                jwks_uri = $"{Address}/keys",
            });
        var open = key.Rsa.ExportParameters(includePrivateParameters: false);
        app.MapGet("/keys", () => new
            {
                keys = new[]
                {
                    new
                    {
                        kty = "RSA",
                        kid = key.KeyId,
                        n = Base64Url.EncodeToString(open.Modulus),
                        e = Base64Url.EncodeToString(open.Exponent),
                    },
                },
            });
        app.MapGet("/authorize", Authorize);
        app.MapPost("/token", RedeemAsync);
    }

    public string Address => app.Urls.Single();

    public string Authority => Address + TenantPath;

    /// <summary>The settings that make a platform trust this issuer.</summary>
    public Dictionary<string, string> Settings =>
        new()
        {
            ["RBI_OIDC_AUTHORITY"] = Authority,
            ["RBI_OIDC_CLIENT_ID"] = ClientId,
            ["RBI_OIDC_CLIENT_SECRET"] = secret,
            ["RBI_OIDC_AUDIENCE"] = Audience,
            ["RBI_OIDC_ROLE_CLAIM"] = "groups",
            ["RBI_OIDC_ROLES"] = "viewer=Operations;engineer=Integrity",
        };

    public static RsaSecurityKey NewKey() => new(RSA.Create(2048)) { KeyId = "signing" };

    public static async Task<LocalIssuer> StartAsync()
    {
        var issuer = new LocalIssuer();
        await issuer.app.StartAsync();
        return issuer;
    }

    public string Token(string group, Action<SecurityTokenDescriptor>? change = null)
    {
        var token = new SecurityTokenDescriptor
        {
            Issuer = Authority,
            Audience = Audience,
            NotBefore = DateTime.UtcNow.AddHours(-1),
            Expires = DateTime.UtcNow.AddHours(1),
            Claims = new Dictionary<string, object>
            {
                ["sub"] = $"id-{group}",
                ["preferred_username"] = $"member of {group}",
                ["groups"] = new[] { "Staff", group },
            },
            SigningCredentials = new(key, SecurityAlgorithms.RsaSha256),
        };
        change?.Invoke(token);
        return new JsonWebTokenHandler().CreateToken(token);
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    // In place of a password, the person picks a group.
    private IResult Authorize(HttpRequest request)
    {
        string Link(string group)
        {
            var code = Guid.NewGuid().ToString();
            codes[code] = (request.Query["nonce"]!, request.Query["code_challenge"]!, group);
            return $"<a href='{request.Query["redirect_uri"]}?code={code}&state={request.Query["state"]}'>{group}</a>";
        }

        return Results.Content($"{Link("Integrity")} {Link("Operations")} {Link("Canteen")}", "text/html");
    }

    private async Task<IResult> RedeemAsync(HttpRequest request)
    {
        var form = await request.ReadFormAsync();
        var proof = Base64Url.EncodeToString(SHA256.HashData(Encoding.ASCII.GetBytes($"{form["code_verifier"]}")));
        return
            form["client_secret"] == secret
            && codes.TryRemove($"{form["code"]}", out var grant)
            && grant.Challenge == proof
            ? Results.Json(
                new
                {
                    token_type = "Bearer",
                    access_token = Token(grant.Group),
                    id_token = Token(grant.Group, id =>
                    {
                        id.Audience = ClientId;
                        id.Claims["nonce"] = grant.Nonce;

                        // As Keycloak does, which puts roles only in the access token.
                        if (grant.Group == "Operations")
                        {
                            id.Claims.Remove("groups");
                        }
                    }),
                }
            )
            : Results.BadRequest(new { error = "invalid_grant" });
    }
}
