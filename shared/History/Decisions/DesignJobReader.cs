using Marten;
using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;

namespace RbiPlatform.History.Decisions;

/// <summary>Reads design jobs, with the progress of those that have been started.</summary>
internal sealed class DesignJobReader(DecisionStore store, NpgsqlDataSource database)
{
    /// <summary>Progress is no part of the record, and may be emptied at any time.</summary>
    public const string ProgressTable = "design.job_progress";

    public static RefusedException NotFound(string id) =>
        new($"There is no design job '{id}'. The list of jobs shows the ids.", RefusalKind.NotFound);

    /// <summary>The newest, newest first, without their long lists.</summary>
    public async Task<List<DesignJob>> LatestAsync(int count, CancellationToken cancellation)
    {
        await using var session = store.Marten.QuerySession();
        var jobs = await session
            .Query<StoredJob>()
            .OrderByDescending(job => job.Number)
            .Take(count)
            .ToListAsync(cancellation);
        return await WithProgressAsync([.. jobs.Select(stored => stored.Job)], cancellation);
    }

    /// <exception cref="RefusedException">There is no such job.</exception>
    public async Task<DesignJob> JobAsync(string id, CancellationToken cancellation)
    {
        await using var session = store.Marten.QuerySession();
        var stored = await session.LoadAsync<StoredJob>(StreamId.DesignJob(id).Name, cancellation)
            ?? throw NotFound(id);
        if (stored.Job.State != DesignJobState.Finished)
        {
            var jobs = await WithProgressAsync([stored.Job], cancellation);
            return jobs[0];
        }

        var facts = await session.Events.FetchStreamAsync(stored.Id, token: cancellation);
        var result = facts.Select(fact => fact.Data).OfType<DesignJobFinished>().First();
        return stored.Job with { Design = result.Design, Campaign = result.Campaign, Outlook = result.Outlook };
    }

    /// <summary>Those that have not ended, oldest first.</summary>
    public async Task<List<DesignJob>> OpenAsync(CancellationToken cancellation)
    {
        await using var session = store.Marten.QuerySession();
        var jobs = await session
            .Query<StoredJob>()
            .Where(job => job.IsOpen)
            .OrderBy(job => job.Number)
            .ToListAsync(cancellation);
        return [.. jobs.Select(stored => stored.Job)];
    }

    public async Task<bool> IsOpenAsync(string id, CancellationToken cancellation)
    {
        await using var session = store.Marten.QuerySession();
        var stored = await session.LoadAsync<StoredJob>(StreamId.DesignJob(id).Name, cancellation);
        return stored is { IsOpen: true };
    }

    private static DesignJob WithProgress(DesignJob job, double share) =>
        job.State switch
        {
            DesignJobState.Finished => job,
            DesignJobState.Queued => job with { State = DesignJobState.Running, Progress = share },
            _ => job with { Progress = share },
        };

    private async Task<List<DesignJob>> WithProgressAsync(List<DesignJob> jobs, CancellationToken cancellation)
    {
        var rows = await Sql.On(database)
            .ListAsync<Progress>(
                $"select job, share from {ProgressTable} where job = any($1)",
                [jobs.Select(job => job.Id).ToArray()],
                cancellation
            );
        var shares = rows.ToDictionary(row => row.Job, row => row.Share);
        return jobs.ConvertAll(job => shares.TryGetValue(job.Id, out var share) ? WithProgress(job, share) : job);
    }

    private sealed record Progress(string Job, double Share);
}
