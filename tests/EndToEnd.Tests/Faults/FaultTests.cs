using System.Net;
using RbiPlatform.Contracts;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.Host.Serving;
using RbiPlatform.Reporting.Operations;

namespace RbiPlatform.EndToEnd.Tests.Faults;

/// <summary>
/// Faults on real processes, while clients post and resend. By default each kind strikes once; RBI_FAULTS sets how many strike
/// in all, and RBI_FAULT_SEED their order.
/// </summary>
public sealed class FaultTests
{
    private const int MostFaults = 1_000;

    private static readonly int Seed = Setting("RBI_FAULT_SEED", 1);
    private static readonly int Faults = Math.Min(MostFaults, Setting("RBI_FAULTS", 12));

    /// <summary>One fault in six strikes the embedded platform.</summary>
    private static readonly int EmbeddedFaults = Faults / 6;

    [Fact]
    public async Task Nothing_is_lost_or_doubled_when_services_broker_and_database_fail()
    {
        await using var site = await Site.StartAsync();
        var platform = site.Platform;
        var random = new Random(Seed);
        var study = new StudyFiles(platform.Folder, circuits: 6, components: 8);
        await study.ImportAsync(platform);
        await BusMeddler.TapAsync(site.Broker);
        using var apps = new FieldApps(
            study,
            [.. site.InstancesOf("ingestion").Select(i => platform.Clients[i])],
            Seed
        );

        Doors DoorsOf(string service) =>
            new([.. site.InstancesOf(service).Select(i => platform.Clients[i])], new Random(Seed));
        using var desk = await EquipmentDesk.StartAsync(platform, DoorsOf("ingestion"), DoorsOf("reporting"));

        async Task KillAsync(int instance)
        {
            await platform.Processes[instance].KillAsync();

            // Its twin carries the plan forward alone.
            await apps.MakeProgressAsync();
            await platform.SettleAsync(platform.Clients[(instance + Services.All.Count) % platform.Clients.Count]);
            await platform.ReviveAsync(instance);
        }

        await StrikeAsync(
            Faults - EmbeddedFaults,
            random,
            platform,
            apps,
            [
                .. Services.All.Select(service =>
                    (
                        $"kill {service.Name}",
                        (Func<Task>)(() => KillAsync(site.InstancesOf(service.Name).ElementAt(random.Next(2))))
                    )
                ),
                ("kill the leader", async () => await KillAsync(await site.LeaderAsync())),
                ("kill PostgreSQL", site.CrashPostgresAsync),
                ("duplicate and reorder messages", () => BusMeddler.RepeatShuffledAsync(site.Broker, random)),
                ("send poison", async () =>
                {
                    var before = await FailedAsync(platform);
                    await BusMeddler.PoisonAsync(site.Broker, random);
                    await Eventually.TrueAsync("the poison is listed", async () =>
                        await FailedAsync(platform) > before
                    );
                }),
                ("kill RabbitMQ", async () =>
                {
                    await site.Broker.KillAsync();
                    await Eventually.TrueAsync("readiness shows it", async () =>
                        (await platform.Ingestion.GetAsync("/health/ready")).StatusCode
                        == HttpStatusCode.ServiceUnavailable
                    );
                    await apps.MakeProgressAsync();
                    await site.Broker.RestartAsync();
                    await Task.WhenAll(platform.Clients.Select(client => client.ReadyAsync()));
                }),
            ]
        );
        await desk.VerifyAsync(platform);
        await apps.VerifyAsync(platform);
    }

    [Fact]
    public async Task Nothing_is_lost_or_doubled_when_the_embedded_host_or_its_database_is_killed()
    {
        await using var platform = await TestPlatform.StartEmbeddedAsync("serve");
        var study = new StudyFiles(platform.Folder, circuits: 6, components: 8);
        await study.ImportAsync(platform);
        using var apps = new FieldApps(study, [platform.Http], Seed);
        var door = new Doors([platform.Http], new Random(Seed));
        using var desk = await EquipmentDesk.StartAsync(platform, door, door);
        await StrikeAsync(EmbeddedFaults, new Random(Seed), platform, apps, [("kill the host", async () =>
                {
                    await platform.Processes[0].KillAsync();
                    await platform.ReviveAsync(0);
                }), ("kill its PostgreSQL", () => Site.KillPostgresAsync(platform.Folder["data"]))]);
        await desk.VerifyAsync(platform);
        await apps.VerifyAsync(platform);
    }

    /// <summary>Goes through the kinds in a new order each round, and counts the readings after each round.</summary>
    private static async Task StrikeAsync(
        int count,
        Random random,
        TestPlatform platform,
        FieldApps apps,
        (string Name, Func<Task> Strike)[] kinds
    )
    {
        for (var number = 0; number < count; number++)
        {
            if (number % kinds.Length == 0)
            {
                random.Shuffle(kinds);
            }

            await apps.MakeProgressAsync();
            await Task.Delay(random.Next(500));
            var (name, strike) = kinds[number % kinds.Length];
            TestContext.Current.TestOutputHelper!.WriteLine(
                $"{DateTime.Now:T} fault {number + 1} of {count}, after {apps.Acknowledged} readings: {name}"
            );
            await strike();
            if (number % kinds.Length == kinds.Length - 1)
            {
                await apps.MakeProgressAsync();
                await apps.CountAsync(platform);
            }
        }

        await apps.MakeProgressAsync();
    }

    private static async Task<long> FailedAsync(TestPlatform platform) =>
        (await platform.Http.GetAsync<FailedMessageList>("/api/v1/failed-messages"))
            .Messages.Select(message => message.Id)
            .FirstOrDefault();

    private static int Setting(string name, int otherwise) =>
        int.TryParse(Environment.GetEnvironmentVariable(name), out var value) ? value : otherwise;
}
