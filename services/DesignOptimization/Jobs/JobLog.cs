using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.History;

namespace RbiPlatform.DesignOptimization.Jobs;

/// <summary>Records the beginning and the end of jobs. Writers take turns, so a job that is cancelled as it finishes ends only once.</summary>
internal sealed class JobLog(NpgsqlDataSource database, DesignStore store, DesignJobReader jobs)
{
    private const int MostOpen = 50;

    public async Task<string> BeginAsync(DesignJobRequested requested, CancellationToken cancellation)
    {
        await using var transaction = await LockedTransaction.BeginAsync(database, LockName.DesignJobs, cancellation);
        if ((await jobs.OpenAsync(cancellation)).Count >= MostOpen)
        {
            throw new RefusedException(
                $"{MostOpen} jobs are waiting already. Let some finish, or cancel some.",
                RefusalKind.Conflict
            );
        }

        var id = $"D-{await jobs.CountAsync(cancellation) + 1}";
        await store.AppendAsync(transaction, StreamId.DesignJob(id).Name, [requested], cancellation);
        await transaction.CommitAndNotifyAsync(ChangeTopic.DesignJobs, cancellation);
        return id;
    }

    /// <summary>False if the job is not open.</summary>
    public async Task<bool> TryEndAsync(string id, Fact end, CancellationToken cancellation)
    {
        await using var transaction = await LockedTransaction.BeginAsync(database, LockName.DesignJobs, cancellation);
        if (!(await jobs.OpenAsync(cancellation)).Contains(id))
        {
            return false;
        }

        await store.AppendAsync(transaction, StreamId.DesignJob(id).Name, [end], cancellation);
        await transaction.CommitAndNotifyAsync(ChangeTopic.DesignJobs, cancellation);
        return true;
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
                $"with saved as (update {DesignJobReader.ProgressTable} set share = $2 where job = $1) select pg_notify('{ChangeTopic.Channel}', '{DesignJobReader.Kind}')",
                [id, share],
                cancellation
            );
}
