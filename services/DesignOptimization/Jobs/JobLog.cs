using Marten;
using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;

namespace RbiPlatform.DesignOptimization.Jobs;

/// <summary>Records the beginning and the end of jobs. A job that is cancelled as it finishes ends only once.</summary>
internal sealed class JobLog(NpgsqlDataSource database, DecisionStore store)
{
    private const int MostOpen = 50;

    public async Task<DesignJob> BeginAsync(DesignJobRequested requested, CancellationToken cancellation)
    {
        await using var transaction = await LockedTransaction.BeginAsync(database, LockName.DesignJobs, cancellation);
        await using var session = store.SessionIn(transaction);
        if (await session.Query<StoredJob>().CountAsync(job => job.IsOpen, cancellation) >= MostOpen)
        {
            throw new RefusedException(
                $"{MostOpen} jobs are waiting already. Let some finish, or cancel some.",
                RefusalKind.Conflict
            );
        }

        var id = $"{StoredJob.Prefix}{await session.Query<StoredJob>().CountAsync(cancellation) + 1}";
        session.Events.StartStream(StreamId.DesignJob(id).Name, requested);
        await session.SaveChangesAsync(cancellation);
        var stored = await session.LoadAsync<StoredJob>(StreamId.DesignJob(id).Name, cancellation);
        return await transaction.CommitWithAnswerAsync(stored!.Job, ChangeTopic.DesignJobs, cancellation);
    }

    /// <summary>False if the job is not open.</summary>
    public async Task<bool> TryEndAsync(string id, Fact end, CancellationToken cancellation)
    {
        await using var session = store.Marten.LightweightSession();
        var stream = await session.Events.FetchForWriting<StoredJob>(StreamId.DesignJob(id).Name, cancellation);
        if (stream.Aggregate is not { IsOpen: true })
        {
            return false;
        }

        stream.AppendOne(end);
        return await session.TrySaveAndNotifyAsync(ChangeTopic.DesignJobs, cancellation);
    }

    /// <summary>Counts this start as a crash until <see cref="ForgiveAsync"/> is called, and returns the crashes before it.</summary>
    public Task<int> StartAsync(string id, CancellationToken cancellation) =>
        Sql.On(database)
            .ValueAsync<int>(
                $"insert into {DesignJobReader.ProgressTable} as old values ($1, 0, 1) on conflict (job) do update set share = 0, crashes = old.crashes + 1 returning crashes - 1",
                [id],
                cancellation
            );

    public Task ForgiveAsync(string id) =>
        Sql.On(database)
            .ExecuteAsync(
                $"update {DesignJobReader.ProgressTable} set crashes = crashes - 1 where job = $1",
                [id],
                CancellationToken.None
            );

    public Task ReportAsync(string id, double share, CancellationToken cancellation) =>
        Sql.On(database)
            .ExecuteAsync(
                $"with saved as (update {DesignJobReader.ProgressTable} set share = $2 where job = $1) select pg_notify('{ChangeTopic.Channel}', '{ChangeTopic.DesignJobs.Name}')",
                [id, share],
                cancellation
            );
}
