using System.Security.Cryptography;
using System.Text;
using Microsoft.Extensions.Configuration;
using RbiPlatform.Contracts;

namespace RbiPlatform.Reporting.Webhooks;

/// <summary>Where alerts go. Only whoever starts the server can set it, so no user can make the platform call an address.</summary>
internal sealed class WebhookTarget
{
    private const int ShortestSecret = 16;

    private readonly byte[] secret;

    public WebhookTarget(IConfiguration configuration)
    {
        secret = Encoding.UTF8.GetBytes(configuration["RBI_WEBHOOK_SECRET"] ?? "");
        Address = AddressIn(configuration, "RBI_WEBHOOK_URL");
        ActionsAddress = AddressIn(configuration, "RBI_ACTIONS_WEBHOOK_URL");
    }

    /// <summary>Null if there is no webhook.</summary>
    public Uri? Address { get; }

    /// <summary>
    /// Where actions go. It is set apart, because a receiver of alerts may know no other kind of message.
    /// </summary>
    public Uri? ActionsAddress { get; }

    /// <summary>The time is signed with the body, so that a receiver can refuse an old request that is played again.</summary>
    public string Sign(long unixSeconds, string body) =>
        $"t={unixSeconds},v1={Convert.ToHexStringLower(HMACSHA256.HashData(secret, Encoding.UTF8.GetBytes($"{unixSeconds}.{body}")))}";

    private Uri? AddressIn(IConfiguration configuration, string setting)
    {
        if (configuration[setting] is not { Length: > 0 } given)
        {
            return null;
        }

        return
            Uri.TryCreate(given, UriKind.Absolute, out var address)
            && address.Scheme is "http" or "https"
            && secret.Length >= ShortestSecret
            ? address
            : throw new RefusedException(
                $"{setting} must be an http or https address, and RBI_WEBHOOK_SECRET at least {ShortestSecret} characters."
            );
    }
}
