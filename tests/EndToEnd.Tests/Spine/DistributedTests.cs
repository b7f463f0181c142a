using RbiPlatform.EndToEnd.Tests.Faults;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.EndToEnd.Tests.Operations;

namespace RbiPlatform.EndToEnd.Tests.Spine;

public sealed class DistributedTests
{
    [Fact]
    public async Task Five_processes_on_RabbitMQ_turn_readings_into_a_live_plan_that_replays_and_can_be_traced()
    {
        await using var collector = await Collector.StartAsync();
        await using var broker = await Broker.StartAsync();
        await using var platform = await TestPlatform.StartApartAsync(broker, collector.Environment);
        await Story.TellAsync(platform);

        // Reporting sends this to DesignOptimization over the bus, and the refusal comes back the same way.
        var again = await platform.RunAsync("plan", "issue", "P-1", "--server", $"{platform.Http.BaseAddress}");
        Assert.Equal((2, "Plan P-1 is issued already."), (again.ExitCode, again.Errors.Trim()));

        await collector.AssertOneTraceAsync(platform);
        await BusMeddler.PoisonAsync(broker, new Random(1));
        await collector.AssertMetricsAsync(
            "rbi.relay.lag",
            "rbi.circuits.pending",
            "rbi.facts.recorded",
            "rbi.compute.duration",
            "rbi.errors"
        );
        await FailedReadings.AreListedAndRetriedAsync(platform, broker);
    }
}
