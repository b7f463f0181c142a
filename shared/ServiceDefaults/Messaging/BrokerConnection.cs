using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Web;
using MassTransit;
using RabbitMQ.Client;
using RbiPlatform.Contracts;

namespace RbiPlatform.ServiceDefaults.Messaging;

/// <summary>
/// How both of our RabbitMQ clients connect. Left alone, MassTransit accepts an untrusted certificate, and
/// RabbitMQ.Client one for another host.
/// </summary>
internal static class BrokerConnection
{
    /// <summary>
    /// The most that any broker can be set to accept. A client with a lower limit drops its connection at such a
    /// message, and is given it again for ever.
    /// </summary>
    private const uint LargestMessageBytes = (512 << 20) + 1;

    /// <summary>
    /// The broker gives up a silent client, and returns its messages to their queues, within three of these.
    /// </summary>
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(15);

    /// <param name="broker">Its query may name a private authority's PEM file, as <c>cacertfile</c>.</param>
    /// <exception cref="RefusedException">That file cannot be used.</exception>
    public static ConnectionFactory Factory(Uri broker)
    {
        var factory = new ConnectionFactory
        {
            Uri = new Uri(broker.GetLeftPart(UriPartial.Path)),
            AutomaticRecoveryEnabled = false,
            RequestedConnectionTimeout = TimeSpan.FromSeconds(5),
            RequestedHeartbeat = Heartbeat,
            MaxInboundMessageBodySize = LargestMessageBytes,
        };
        factory.VirtualHost = factory.VirtualHost.Length == 0 ? "/" : factory.VirtualHost;
        factory.Ssl.ServerName = factory.HostName;
        factory.Ssl.AcceptablePolicyErrors = SslPolicyErrors.None;

        var authorities = AuthoritiesOf(broker);
        factory.Ssl.CertificateValidationCallback = (_, certificate, chain, errors) =>
            IsTrusted(certificate, chain, errors, authorities);
        return factory;
    }

    public static void ConfigureHost(IRabbitMqBusFactoryConfigurator rabbit, Uri broker)
    {
        var factory = Factory(broker);
        rabbit.Host(factory.HostName, (ushort)factory.Endpoint.Port, factory.VirtualHost, host =>
        {
            host.Username(factory.UserName);
            host.Password(factory.Password);
            host.PublisherConfirmation = true;
            host.Heartbeat(Heartbeat);
            host.MaxMessageSize(LargestMessageBytes);
            if (factory.Ssl.Enabled)
            {
                host.UseSsl(tls =>
                {
                    tls.ServerName = factory.HostName;
                    tls.Protocol = SslProtocols.None;
                    tls.CertificateValidationCallback = factory.Ssl.CertificateValidationCallback;
                });
            }
        });
    }

    /// <summary>Null where the system's authorities apply.</summary>
    private static X509Certificate2Collection? AuthoritiesOf(Uri broker)
    {
        if (HttpUtility.ParseQueryString(broker.Query)["cacertfile"] is not { } path)
        {
            return null;
        }

        if (broker.Scheme != "amqps")
        {
            throw new RefusedException(
                "The broker's address names a cacertfile, but is not encrypted. Begin it with amqps://."
            );
        }

        var authorities = new X509Certificate2Collection();
        try
        {
            authorities.ImportFromPemFile(path);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new RefusedException(
                $"The broker's cacertfile cannot be read: {error.Message} Give the authority's certificate as a PEM file."
            );
        }

        return authorities.Count > 0
            ? authorities
            : throw new RefusedException(
                $"{path} holds no certificate. Give the authority's certificate as a PEM file."
            );
    }

    private static bool IsTrusted(
        X509Certificate? certificate,
        X509Chain? sent,
        SslPolicyErrors errors,
        X509Certificate2Collection? authorities
    )
    {
        if (authorities is null)
        {
            return errors == SslPolicyErrors.None;
        }

        if (
            (errors & ~SslPolicyErrors.RemoteCertificateChainErrors) != SslPolicyErrors.None
            || certificate is not X509Certificate2 server
            || sent is null
        )
        {
            return false;
        }

        using var chain = new X509Chain { ChainPolicy = sent.ChainPolicy.Clone() };
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        return chain.Build(server);
    }
}
