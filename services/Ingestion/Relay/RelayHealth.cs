using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace RbiPlatform.Ingestion.Relay;

/// <summary>The relay is unhealthy when it has facts to publish and has not moved for a while.</summary>
internal sealed class RelayHealth(RelayProgress progress, TimeProvider clock) : IHealthCheck
{
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(15);

    private Stall? lastStall;

    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        var (relayed, recorded) = await progress.ReadAsync(cancellationToken);
        if (relayed >= recorded)
        {
            lastStall = null;
            return HealthCheckResult.Healthy();
        }

        var now = clock.GetUtcNow();
        var stall = lastStall;
        if (stall is null || stall.Position != relayed)
        {
            stall = new Stall(relayed, now);
            lastStall = stall;
        }

        return now - stall.Since > LongestPause
            ? HealthCheckResult.Unhealthy($"The relay has stood at {relayed} of {recorded} since {stall.Since:u}.")
            : HealthCheckResult.Healthy();
    }

    private sealed record Stall(long Position, DateTimeOffset Since);
}
