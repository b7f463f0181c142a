using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;

namespace RbiPlatform.DesignOptimization.Jobs;

/// <summary>Records the progress and the end of running jobs.</summary>
internal sealed class JobLog(NpgsqlDataSource database, DecisionStore store)
{
    /// <summary>Does nothing unless the job is open, so that one which is cancelled as it finishes ends only once.</summary>
    public async Task EndAsync(string id, Fact end, CancellationToken cancellation)
    {
        await using var transaction = await LockedTransaction.BeginAsync(database, LockName.DesignJobs, cancellation);
        await using var session = store.SessionIn(transaction);
        var stream = await session.Events.FetchForWriting<StoredJob>(StreamId.DesignJob(id).Name, cancellation);
        if (stream.Aggregate is { IsOpen: true })
        {
            stream.AppendOne(end);
            await session.SaveChangesAsync(cancellation);
            await transaction.CommitAndNotifyAsync(ChangeTopic.DesignJobs, cancellation);
        }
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
