using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.EndToEnd.Tests.Spine;

public sealed class DistributedTests
{
    [Fact]
    public async Task Five_processes_on_RabbitMQ_turn_readings_into_a_live_plan_that_replays()
    {
        await using var broker = await Broker.StartAsync();
        await using var platform = await TestPlatform.StartApartAsync(broker);
        await Story.TellAsync(platform);

        // Reporting sends this to DesignOptimization over the bus, and the refusal comes back the same way.
        var again = await platform.RunAsync("plan", "issue", "P-1", "--server", $"{platform.Http.BaseAddress}");
        Assert.Equal((2, "Plan P-1 is issued already."), (again.ExitCode, again.Errors.Trim()));
    }
}
