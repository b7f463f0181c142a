using MassTransit;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.ServiceDefaults.Messaging;

/// <summary>What becomes of a message whose consumer throws.</summary>
internal static class FailedMessages
{
    /// <summary>While the database is away, a message waits for it. Any other fault gets two more tries.</summary>
    public static void Guard(IReceiveEndpointConfigurator endpoint)
    {
        endpoint.UseMessageRetry(retry =>
        {
            retry.Intervals(100, 1_000);
            retry.Ignore<Exception>(Outage.Is);
        });
        endpoint.UseMessageRetry(retry =>
        {
            retry.Interval(600, TimeSpan.FromSeconds(1));
            retry.Handle<Exception>(Outage.Is);
        });
    }
}
