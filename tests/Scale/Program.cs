using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.Scale;

// Measures the whole platform on a simulated plant, on loopback: Scale COMPONENTS [embedded|rabbitmq]
if (
    args is not ([_] or [_, "embedded" or "rabbitmq"])
    || !int.TryParse(args[0], out var components)
    || components is < 1_000 or > 1_000_000
)
{
    await Console.Error.WriteLineAsync(
        "Usage: Scale COMPONENTS [embedded|rabbitmq], with 1,000 to 1,000,000 components."
    );
    return 2;
}

await using var shared = new Shared();
using var folder = new ScratchFolder();
var study = new StudyFiles(folder, circuits: components / 100, components: 100, surveys: 10);
Report.Line("Readings", $"{study.Plant.Readings.Count:N0}");
var assess = await Throughput.AssessAsync(study, folder);
var bare = await Throughput.BareAppendsAsync(study);

await using var broker = args is [_, "rabbitmq"] ? await Broker.StartAsync() : null;
await using var platform = broker is null
    ? await TestPlatform.StartAsync()
    : await TestPlatform.StartApartAsync(broker);
await Throughput.ImportAsync(platform, study, bare);
await Throughput.ReplayAsync(platform, assess);
await Responsiveness.QueriesAsync(platform);
await Responsiveness.OneReadingAsync(platform, study);
await Responsiveness.ToDashboardAsync(platform, study);
if (broker is not null)
{
    await Throughput.SecondUpdatingAsync(platform, broker);
}

return 0;
