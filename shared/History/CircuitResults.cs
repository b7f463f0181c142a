using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts;

namespace RbiPlatform.History;

/// <summary>Where each stage of the pipeline leaves its result for the next.</summary>
internal static class CircuitResults
{
    private static readonly string Circuits =
        $"from ingestion.subjects subject left join reporting.circuits shown using (key) where subject.kind = '{StreamKind.Circuit}'";
    private const string Behind =
        "shown.key is null or shown.position < least(subject.position, $1) or shown.as_of < $2";

    public static ResultTable<CircuitPosterior> Posteriors { get; } = new("updating.posteriors");

    public static ResultTable<CircuitForecast> Forecasts { get; } = new("forecasting.forecasts");

    public static ResultTable<CircuitAssessment> Proposals { get; } = new("design.proposals");

    /// <summary>How far the dashboard's figures have followed history, up to a position.</summary>
    public static async Task<PlatformStatus> StatusAsync(
        Sql sql,
        long position,
        DateOnly today,
        CancellationToken cancellation
    ) =>
        (
            await sql.ListAsync(
                $"""
                select (select coalesce(max(seq_id), 0) from ingestion.mt_events), count(*)::int, (count(*) filter (where {Behind}))::int,
                       (select count(*)::int from reporting.failed_circuits)
                {Circuits}
                """,
                [position, today],
                row => new PlatformStatus(row.GetInt64(0), row.GetInt32(1), row.GetInt32(2), row.GetInt32(3)),
                cancellation
            )
        )[0];

    public static Task<List<RecomputeKey>> PendingAsync(Sql sql, DateOnly today, CancellationToken cancellation) =>
        sql.ListAsync(
            $"select key, subject.position {Circuits} and ({Behind})",
            [HistoryReader.Now, today],
            row => new RecomputeKey(StreamKind.Circuit, row.GetString(0), row.GetInt64(1)),
            cancellation
        );
}
