using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts;

namespace RbiPlatform.History;

/// <summary>Where each stage of the pipeline leaves its result for the next.</summary>
internal static class CircuitResults
{
    public static ResultTable<CircuitPosterior> Posteriors { get; } = new("updating.posteriors");

    public static ResultTable<CircuitForecast> Forecasts { get; } = new("forecasting.forecasts");

    public static ResultTable<CircuitAssessment> Proposals { get; } = new("design.proposals");

    /// <summary>How far the dashboard's figures have followed history, up to a position.</summary>
    public static async Task<PlatformStatus> StatusAsync(Sql sql, long position, DateOnly today, CancellationToken cancellation) => (await sql.ListAsync(
        $"""
        select (select coalesce(max(seq_id), 0) from ingestion.mt_events), count(*)::int,
               (count(*) filter (where shown.key is null or shown.position < least(subject.position, $1) or shown.as_of < $2))::int,
               (select count(*)::int from reporting.failed_circuits)
        from ingestion.subjects subject left join reporting.circuits shown using (key)
        where subject.kind = '{Streams.Circuit}'
        """,
        [position, today], row => new PlatformStatus(row.GetInt64(0), row.GetInt32(1), row.GetInt32(2), row.GetInt32(3)), cancellation))[0];
}
