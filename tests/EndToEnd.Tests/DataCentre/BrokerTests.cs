using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MassTransit;
using MassTransit.RabbitMqTransport;
using MassTransit.RabbitMqTransport.Configuration;
using Npgsql;
using RabbitMQ.Client;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.EndToEnd.Tests.Coordination;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.Host.Serving;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.EndToEnd.Tests.DataCentre;

public sealed class BrokerTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Both_clients_verify_the_brokers_certificate_and_take_a_private_authority()
    {
        using var folder = new ScratchFolder();
        var authority = WriteCertificates(folder);
        await using var broker = await Broker.StartAsync(folder.Path);
        Uri Address(string host, string query) =>
            new($"amqps://{broker.Address.UserInfo}@{host}:{broker.TlsPort}/{query}");

        foreach (var connect in new Func<Uri, Task>[] { ConnectPlainAsync, ConnectBusAsync })
        {
            await connect(Address("localhost", $"?cacertfile={authority}"));
            foreach (
                var untrusted in new[] { Address("localhost", ""), Address("127.0.0.1", $"?cacertfile={authority}") }
            )
            {
                var error = await Assert.ThrowsAnyAsync<Exception>(() => connect(untrusted));
                Assert.IsType<AuthenticationException>(error.GetBaseException());
            }
        }
    }

    [Fact]
    public async Task A_command_outlasts_a_cut_link_and_a_long_wait_and_a_huge_message_blocks_nothing()
    {
        await using var broker = await Broker.StartAsync();
        using var link = new LoopbackProxy(broker.Address.Port);
        var database = await Shared.NewDatabaseAsync();
        var through = new UriBuilder(broker.Address) { Port = link.Port }.Uri;
        await using var back = await InProcessPlatform.StartAsync(
            InProcessPlatform.Setup(database, broker, [.. Services.All.SkipLast(1)]) with
            {
                Broker = through,
            }
        );
        await using var front = await InProcessPlatform.StartAsync(
            InProcessPlatform.Setup(database, broker, Services.All[^1]) with
            {
                Broker = through,
            }
        );
        await front.AddWallAsync("A", "C-1");
        await front.SettleAsync();

        // The plan is held back just before it is stored. Then the links are cut, and it stays held for longer than the sender's limit on silence.
        Task<Plan> drafting;
        await using (await LockedTransaction.BeginAsync(front.Get<NpgsqlDataSource>(), LockName.Plans, Cancellation))
        {
            drafting = front
                .Get<CommandDispatcher>()
                .SendAsync(new DraftPlan(null, null, "test"), TimeSpan.FromSeconds(30), Cancellation);
            await Eventually.TrueAsync("the draft waits", () =>
                front.Sql.ValueAsync<bool>(
                    "select true from pg_stat_activity where datname = current_database() and wait_event = 'advisory'",
                    [],
                    Cancellation
                )
            );
            link.Refuses = true;
            link.CutAll();
            await Eventually.TrueAsync("readiness covers the readings' consumer", async () =>
                (await (await back.Http.GetAsync("/health/ready")).TextAsync()).Contains(
                    "\"readings\":\"Unhealthy\"",
                    StringComparison.Ordinal
                )
            );
            link.Refuses = false;

            await PublishAsync(broker, new byte[(64 << 20) + 1]);
            await PublishAsync(
                broker,
                [.. """{"id": "after", "component": "A", "date": "2025-01-01", "thicknessMm": 7}"""u8]
            );
            await Task.WhenAll(Task.Delay(TimeSpan.FromSeconds(32), Cancellation), back.Http.ReadyAsync());
        }

        Assert.Equal("P-1", (await drafting).Id);
        Assert.Single(await front.Get<PlanReader>().AllAsync(Cancellation));
        await Eventually.TrueAsync("the reading behind the huge message is in", async () =>
            (await front.ComponentAsync("A")).LastReading!.ThicknessMm == 7
        );
        var held = Assert.Single((await back.Http.GetAsync<QuarantinePage>("/api/v1/quarantine")).Entries);
        Assert.Contains("larger than 8 MB", held.Cause, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Messages_wait_for_services_that_have_never_started_even_if_declaring_their_queues_fails_once()
    {
        await using var broker = await Broker.StartAsync();
        var attempts = 0;
        using var link = new LoopbackProxy(broker.Address.Port)
        {
            LosesAnswerTo = sent =>
                sent.Contains("rbi.forecasting.posteriors", StringComparison.Ordinal)
                && Interlocked.Increment(ref attempts) == 1,
        };
        var database = await Shared.NewDatabaseAsync();
        await using var first = await InProcessPlatform.StartAsync(
            InProcessPlatform.Setup(database, broker, Services.All[0]) with
            {
                Broker = new UriBuilder(broker.Address) { Port = link.Port }.Uri,
            }
        );
        var version = new ResultVersion(1, new DateOnly(2025, 1, 1), 1);
        object[] messages =
        [
            new MeasurementRecorded("C-1", 1, []),
            new CircuitChanged("C-1", 1),
            new PosteriorUpdated("C-1", version),
            new PlanProposed("C-1", version),
        ];

        await first.Get<Publisher>().PublishAllAsync(messages, Cancellation).WaitAsync(Eventually.Limit, Cancellation);

        await using var connection = await broker.ConnectAsync();
        await using var channel = await connection.CreateChannelAsync(cancellationToken: Cancellation);
        (string Queue, uint Count)[] waiting =
        [
            ("rbi.updating.measurements", 2),
            ("rbi.forecasting.posteriors", 1),
            ("rbi.design-optimization.campaign", 1),
            ("rbi.reporting.proposals", 1),
            ("rbi.reporting.alerts", 0),
        ];
        foreach (var (queue, count) in waiting)
        {
            await Eventually.TrueAsync($"{queue} holds {count}", async () =>
                await channel.MessageCountAsync(queue, Cancellation) == count
            );
        }

        // The broker would refuse a service that declares its queue differently.
        await using var rest = await InProcessPlatform.StartAsync(
            InProcessPlatform.Setup(database, broker, [.. Services.All.Skip(1)])
        );
        await first.AddWallAsync("A", "C-1");
        await rest.SettleAsync();
        Assert.Equal(2, (await rest.ComponentAsync("A")).ReadingsUsed);
    }

    private static async Task PublishAsync(Broker broker, byte[] body)
    {
        await using var connection = await broker.ConnectAsync();
        await using var channel = await connection.CreateChannelAsync(new CreateChannelOptions(true, true));
        await channel.BasicPublishAsync(BrokerTopology.Readings, "", body);
    }

    private static async Task ConnectPlainAsync(Uri broker)
    {
        await using var connection = await BrokerConnection.Factory(broker).CreateConnectionAsync();
    }

    /// <summary>Connects once with the settings that the bus would use. The bus itself would go on trying.</summary>
    private static async Task ConnectBusAsync(Uri broker)
    {
        var configuration = new RabbitMqBusConfiguration(
            new RabbitMqTopologyConfiguration(RabbitMqBusFactory.CreateMessageTopology())
        );
        BrokerConnection.ConfigureHost(new RabbitMqBusFactoryConfigurator(configuration), broker);
        await using var connection = await configuration
            .HostConfiguration.Settings.GetConnectionFactory()
            .CreateConnectionAsync();
    }

    /// <summary>A certificate for "localhost" from a new authority, whose file is returned.</summary>
    private static string WriteCertificates(ScratchFolder folder)
    {
        using var authorityKey = RSA.Create(2048);
        using var serverKey = RSA.Create(2048);
        var now = DateTimeOffset.UtcNow;
        var root = new CertificateRequest(
            "CN=Test authority",
            authorityKey,
            HashAlgorithmName.SHA256,
            RSASignaturePadding.Pkcs1
        );
        root.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using var authority = root.CreateSelfSigned(now.AddDays(-2), now.AddDays(2));

        var names = new SubjectAlternativeNameBuilder();
        names.AddDnsName("localhost");
        var request = new CertificateRequest(
            "CN=localhost",
            serverKey,
            HashAlgorithmName.SHA256,
            RSASignaturePadding.Pkcs1
        );
        request.CertificateExtensions.Add(names.Build());
        using var server = request.Create(authority, now.AddDays(-1), now.AddDays(1), [1]);
        folder.Write("server.pem", server.ExportCertificatePem());
        folder.Write("server.key", serverKey.ExportPkcs8PrivateKeyPem());
        return folder.Write("authority.pem", authority.ExportCertificatePem());
    }
}
