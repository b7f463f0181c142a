using Microsoft.Extensions.Diagnostics.HealthChecks;
using Npgsql;
using RbiPlatform.History;

namespace RbiPlatform.Ingestion.Relay;

/// <summary>The relay is unhealthy when it has facts to publish and has not moved for a while.</summary>
internal sealed class RelayHealth(NpgsqlDataSource database, TimeProvider clock) : IHealthCheck
{
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(15);

    private Tuple<long, DateTimeOffset>? waiting;

    public static async Task<(long Relayed, long Recorded)> MarksAsync(Sql sql, CancellationToken cancellation) =>
        (
            await sql.ListAsync(
                """
                select (select coalesce(max(last_seq_id), 0) from ingestion.mt_event_progression where starts_with(name, $1)),
                       (select coalesce(max(seq_id), 0) from ingestion.mt_events)
                """,
                [$"{HistoryRelay.ShardName}:"],
                row => (row.GetInt64(0), row.GetInt64(1)),
                cancellation
            )
        )[0];

    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        var (relayed, recorded) = await MarksAsync(Sql.On(database), cancellationToken);
        var since = waiting =
            relayed >= recorded ? null
            : waiting?.Item1 == relayed ? waiting
            : new Tuple<long, DateTimeOffset>(relayed, clock.GetUtcNow());
        return clock.GetUtcNow() - since?.Item2 > LongestPause
            ? HealthCheckResult.Unhealthy($"The relay has stood at {relayed} of {recorded} since {since?.Item2:u}.")
            : HealthCheckResult.Healthy();
    }
}
