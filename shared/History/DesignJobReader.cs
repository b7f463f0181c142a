using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;

namespace RbiPlatform.History;

/// <summary>Reads design jobs from their streams: a request, and at most one fact that ends it.</summary>
internal sealed class DesignJobReader(NpgsqlDataSource database)
{
    public const string Kind = "design-job";

    /// <summary>Progress is no part of the record, and may be emptied at any time.</summary>
    public const string ProgressTable = "design.job_progress";

    private const string Stream = $"stream_id like '{Kind}/%'";

    private readonly Sql sql = Sql.On(database);

    /// <summary>The newest, newest first, without their long lists.</summary>
    public async Task<List<DesignJob>> LatestAsync(int count, CancellationToken cancellation) =>
        [
            .. (
                await JobsAsync(
                    """
                    jsonb_set(jsonb_set(jsonb_set(jsonb_set(jsonb_set(
                        data, '{design,selected}', '[]', false), '{design,alarms,inspections}', '[]', false),
                        '{campaign,items}', '[]', false), '{campaign,unmet}', '[]', false), '{campaign,coveredByNeighbours}', '[]', false)
                    """,
                    $"stream_id in (select stream_id from design.mt_events where {Stream} and version = 1 order by seq_id desc limit $1)",
                    count,
                    cancellation
                )
            ).Reverse(),
        ];

    /// <exception cref="RefusedException">There is no such job.</exception>
    public async Task<DesignJob> JobAsync(string id, CancellationToken cancellation) =>
        (await JobsAsync("data", "stream_id = $1", StreamId.DesignJob(id).Name, cancellation)).FirstOrDefault()
        ?? throw new RefusedException(
            $"There is no design job '{id}'. The list of jobs shows the ids.",
            RefusalKind.NotFound
        );

    /// <summary>The ids of those that have not ended, oldest first.</summary>
    public Task<List<string>> OpenAsync(CancellationToken cancellation) =>
        sql.ListAsync(
            $"select stream_id from design.mt_events where {Stream} group by stream_id having count(*) = 1 order by min(seq_id)",
            [],
            row => StreamId.Parse(row.GetString(0)).Key,
            cancellation
        );

    public Task<long> CountAsync(CancellationToken cancellation) =>
        sql.ValueAsync<long>($"select count(*) from design.mt_events where {Stream} and version = 1", [], cancellation);

    private async Task<IEnumerable<DesignJob>> JobsAsync(
        string data,
        string where,
        object value,
        CancellationToken cancellation
    ) =>
        (
            await sql.ListAsync(
                $"select stream_id, type, {data}, share from design.mt_events left join {ProgressTable} progress on stream_id = '{Kind}/' || progress.job where {where} order by seq_id",
                [value],
                row =>
                    (
                        Id: StreamId.Parse(row.GetString(0)).Key,
                        Fact: FactStore.Read(row.GetString(1), row.GetFieldValue<byte[]>(2)),
                        Share: row.GetFieldValue<double?>(3)
                    ),
                cancellation
            )
        )
            .GroupBy(stored => stored.Id)
            .Select(facts =>
            {
                var (id, first, share) = facts.First();
                var start = (DesignJobRequested)first;
                var end = facts.Skip(1).FirstOrDefault().Fact;
                var job = new DesignJob(
                    id,
                    start.Request,
                    start.Position,
                    start.AsOf,
                    start.Recorded,
                    DesignJobState.Queued,
                    share ?? 0
                )
                {
                    Ended = end?.Recorded,
                };
                return end switch
                {
                    DesignJobFinished done => job with
                    {
                        State = DesignJobState.Finished,
                        Progress = 1,
                        Design = done.Design,
                        Campaign = done.Campaign,
                    },
                    DesignJobFailed failed => job with { State = DesignJobState.Failed, Failure = failed.Cause },
                    DesignJobCancelled => job with { State = DesignJobState.Cancelled },
                    _ => share is null ? job : job with { State = DesignJobState.Running },
                };
            });
}
