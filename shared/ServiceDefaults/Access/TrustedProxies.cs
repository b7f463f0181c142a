using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.Contracts;
using IPNetwork = System.Net.IPNetwork;

namespace RbiPlatform.ServiceDefaults.Access;

/// <summary>Takes the caller's address, scheme and host from a proxy's X-Forwarded headers.</summary>
internal static class TrustedProxies
{
    private const string Setting = "RBI_TRUSTED_PROXIES";

    public static void AddTrustedProxies(this WebApplicationBuilder builder)
    {
        var networks = NetworksIn(builder.Configuration).ToList();
        builder.Services.PostConfigure<ForwardedHeadersOptions>(options =>
        {
            options.ForwardedHeaders |=
                ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto | ForwardedHeaders.XForwardedHost;
            if (networks.Count > 0)
            {
                options.KnownProxies.Clear();
                options.KnownIPNetworks.Clear();
                networks.ForEach(options.KnownIPNetworks.Add);
            }
        });
    }

    /// <summary>
    /// With ASP.NET's own switch, which trusts every sender unless proxies are named, the host has done this
    /// already.
    /// </summary>
    public static void UseTrustedProxies(this WebApplication app)
    {
        if (
            NetworksIn(app.Configuration).Any()
            && !"true".Equals(app.Configuration["ForwardedHeaders_Enabled"], StringComparison.OrdinalIgnoreCase)
        )
        {
            app.UseForwardedHeaders();
        }
    }

    private static IEnumerable<IPNetwork> NetworksIn(IConfiguration settings) =>
        (settings[Setting] ?? "").Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries).Select(Parse);

    private static IPNetwork Parse(string text)
    {
        if (IPAddress.TryParse(text, out var address))
        {
            return new IPNetwork(address, 8 * address.GetAddressBytes().Length);
        }

        return IPNetwork.TryParse(text, out var network)
            ? network
            : throw new RefusedException(
                $"{Setting} holds '{text}'. Give addresses or networks, such as 10.0.0.7,172.16.0.0/12."
            );
    }
}
