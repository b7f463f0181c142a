using System.Security.Claims;
using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.IdentityModel.JsonWebTokens;

namespace RbiPlatform.ServiceDefaults.Access;

/// <summary>What the usual issuers put in their tokens, where it differs from the plain standard.</summary>
internal static partial class CompanyTokens
{
    private static readonly string[] NameClaims =
    [
        "preferred_username",
        "upn",
        "unique_name",
        "email",
        "name",
        "appid",
    ];

    /// <summary>
    /// Entra ID publishes the issuer of its version 2 tokens, but by default gives an API those of version 1, which
    /// the same keys sign.
    /// </summary>
    public static IEnumerable<string> IssuersBeside(string published) =>
        EntraIssuer().Match(published) is { Success: true } entra
            ? [published, $"https://sts.windows.net/{entra.Groups["tenant"]}/"]
            : [published];

    public static string? NameIn(ClaimsPrincipal token) =>
        NameClaims.Select(token.FindFirstValue).FirstOrDefault(name => name is not null);

    /// <summary>The client to which the token was issued.</summary>
    public static string? ClientIn(ClaimsPrincipal token) =>
        token.FindFirstValue("azp") ?? token.FindFirstValue("appid") ?? token.FindFirstValue("client_id");

    /// <param name="path">A claim's name, which may go on into an object, as "realm_access.roles" does.</param>
    public static IEnumerable<string> ValuesAt(IEnumerable<Claim> claims, string path)
    {
        foreach (var claim in claims)
        {
            if (claim.Type == path)
            {
                yield return claim.Value;
            }
            else if (
                claim.ValueType == JsonClaimValueTypes.Json
                && path.StartsWith($"{claim.Type}.", StringComparison.Ordinal)
            )
            {
                foreach (var value in ValuesAt(JsonElement.Parse(claim.Value), path[claim.Type.Length..]))
                {
                    yield return value;
                }
            }
        }
    }

    /// <summary>For the log. These are no secrets, unlike the token itself.</summary>
    public static string Describe(string? token)
    {
        try
        {
            var read = new JsonWebToken(token);
            var text =
                $"issuer '{read.Issuer}', audience '{string.Join(' ', read.Audiences)}', client '{read.Azp}', expiry {read.ValidTo:u}";
            return string.Concat(text.Take(500).Where(letter => !char.IsControl(letter)));
        }
        catch (ArgumentException)
        {
            return "no readable claims";
        }
    }

    /// <summary>Names are matched whole, because a client's id may hold full stops.</summary>
    private static IEnumerable<string> ValuesAt(JsonElement node, string rest) =>
        node.ValueKind switch
        {
            JsonValueKind.String when rest.Length == 0 => [node.GetString()!],
            JsonValueKind.Array => node.EnumerateArray().SelectMany(item => ValuesAt(item, rest)),
            JsonValueKind.Object => node.EnumerateObject()
                .Where(field => $"{rest}.".StartsWith($".{field.Name}.", StringComparison.Ordinal))
                .SelectMany(field => ValuesAt(field.Value, rest[(field.Name.Length + 1)..])),
            _ => [],
        };

    [GeneratedRegex("/(?<tenant>[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12})/v2\\.0$")]
    private static partial Regex EntraIssuer();
}
