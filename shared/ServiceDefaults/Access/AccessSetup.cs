using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Access;

namespace RbiPlatform.ServiceDefaults.Access;

/// <summary>Sets the first key. Every process shares the keys, so that keys can be revoked while the broker is down.</summary>
internal static class AccessSetup
{
    public const string AdminKeySetting = "RBI_ADMIN_KEY";

    private const string FirstKeyName = "admin";
    private const int AdvisedKeyLength = 20;

    /// <summary>Call it before the host starts, under the lock of the migrations.</summary>
    /// <param name="generateKey">Whether this process generates the first key when none is set. One process should, so that it is clear where to look.</param>
    public static async Task PrepareAccessAsync(
        this IServiceProvider services,
        bool generateKey,
        CancellationToken cancellation
    )
    {
        if (services.GetService<CompanySignIn>() is { Clients: null })
        {
            await Console.Error.WriteLineAsync(
                "RBI_OIDC_CLIENTS is not set, so a token that the issuer gave to any other client counts here, if it lists this platform as an audience. Name the clients that may call the API."
            );
        }

        var keys = services.GetRequiredService<KeyStore>();
        var rights = await keys.RightsAsync(cancellation);

        // Where each service has a database role of its own, only Reporting's may issue a key.
        var generates = rights.IsOwner ? generateKey : rights.MayIssue;
        if (services.GetRequiredService<IConfiguration>()[AdminKeySetting]?.Trim() is { Length: > 0 } secret)
        {
            await AdoptAsync(keys, rights, secret, cancellation);
        }
        else if (generates && await keys.ListAsync(cancellation) is [])
        {
            var first = await keys.IssueAsync(new KeyRequest(FirstKeyName, Roles.Admin), "setup", cancellation);
            await Console.Error.WriteLineAsync($"This admin key is shown only once. Keep it safe:\n  {first.Secret}");
        }
    }

    // A new value replaces the key named "admin", which is also the way back in when every key is lost.
    private static async Task AdoptAsync(KeyStore keys, KeyRights rights, string secret, CancellationToken cancellation)
    {
        if (!secret.All(c => c is > ' ' and <= '~'))
        {
            throw new RefusedException(
                $"{AdminKeySetting} cannot be sent in a header. Use printable ASCII without spaces."
            );
        }

        if (secret.Length < AdvisedKeyLength)
        {
            await Console.Error.WriteLineAsync(
                $"{AdminKeySetting} is short enough to be guessed. Use at least {AdvisedKeyLength} random characters."
            );
        }

        var known = await keys.FindAsync(secret, cancellation);
        if (known is null && !rights.MayIssue)
        {
            await Console.Error.WriteLineAsync(
                $"This service's database role may not issue keys. The key in {AdminKeySetting} works once Reporting has started with it."
            );
        }
        else if (known is null)
        {
            foreach (
                var old in (await keys.ListAsync(cancellation)).Where(key =>
                    key.Revoked is null && key.Name.Equals(FirstKeyName, StringComparison.OrdinalIgnoreCase)
                )
            )
            {
                await keys.RevokeAsync(old.Id, AdminKeySetting, cancellation, isReplaced: true);
            }

            await keys.IssueAsync(new KeyRequest(FirstKeyName, Roles.Admin), AdminKeySetting, cancellation, secret);
        }
        else if (known.Revoked is not null)
        {
            await Console.Error.WriteLineAsync(
                $"The key in {AdminKeySetting} was revoked, and stays so. Set a new value to get a working one."
            );
        }
    }
}
