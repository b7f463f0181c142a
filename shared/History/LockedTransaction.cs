using Npgsql;

namespace RbiPlatform.History;

/// <summary>
/// A transaction that holds a named lock, across all processes, until it ends. A process that dies gives its locks up.
/// Disposing without a commit rolls back. Never begin one while holding another: take the second lock in the first.
/// </summary>
/// <param name="owned">Its connection, unless that belongs to a <see cref="Claim"/>, which then holds the lock.</param>
internal sealed class LockedTransaction(NpgsqlTransaction transaction, LockConnection? owned) : IAsyncDisposable
{
    private readonly List<NpgsqlBatchCommand> atCommit = [];

    public NpgsqlConnection Connection { get; } = transaction.Connection!;

    /// <summary>For a Marten session to join. Never commit through it.</summary>
    public NpgsqlTransaction Transaction => transaction;

    public Sql Sql => Sql.On(Connection);

    public static async Task<LockedTransaction> BeginAsync(
        NpgsqlDataSource database,
        LockName name,
        CancellationToken cancellation
    )
    {
        var session = await LockConnection.OpenAsync(database, cancellation);
        try
        {
            var locked = new LockedTransaction(await session.Connection.BeginTransactionAsync(cancellation), session);
            await locked.AlsoLockAsync(name, cancellation);
            return locked;
        }
        catch
        {
            await session.DisposeAsync();
            throw;
        }
    }

    /// <summary>Takes one more lock, until the transaction ends.</summary>
    public Task AlsoLockAsync(LockName name, CancellationToken cancellation) => AlsoLockAsync([name], cancellation);

    /// <summary>Takes them in order of name, so that two callers never wait for each other.</summary>
    public Task AlsoLockAsync(IEnumerable<LockName> names, CancellationToken cancellation) =>
        Sql.ExecuteAsync(
            "select pg_advisory_xact_lock(hashtextextended(name, 0)) from unnest($1) name",
            [names.Select(name => name.Name).Order(StringComparer.Ordinal).ToArray()],
            cancellation
        );

    /// <summary>Adds rows with COPY. PostgreSQL stores the first while the rest are still being made.</summary>
    /// <param name="rows">Each has a value for every column, in that column's binary form.</param>
    public async Task CopyAsync(string table, IEnumerable<object?[]> rows, CancellationToken cancellation)
    {
        await using var copy = await Connection.BeginBinaryImportAsync(
            $"copy {table} from stdin (format binary)",
            cancellation
        );
        foreach (var row in rows)
        {
            await copy.WriteRowAsync(cancellation, row);
        }

        await copy.CompleteAsync(cancellation);
    }

    /// <summary>
    /// Keeps a write until the commit, so that it needs no round trip of its own. Such writes run in their order, after
    /// all other statements of the transaction.
    /// </summary>
    public void WriteAtCommit(string sql, object?[] values)
    {
        var write = new NpgsqlBatchCommand(sql);
        write.Parameters.AddRange(Sql.Parameters(values));
        atCommit.Add(write);
    }

    /// <summary>Once it is sent it cannot be cancelled, or nobody would know whether it had happened.</summary>
    public async Task CommitAsync(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        await using var batch = new NpgsqlBatch(Connection, transaction);
        atCommit.ForEach(batch.BatchCommands.Add);
        batch.BatchCommands.Add(new NpgsqlBatchCommand("commit"));
        await batch.ExecuteNonQueryAsync(CancellationToken.None);
    }

    public Task CommitAndNotifyAsync(ChangeTopic topic, CancellationToken cancellation)
    {
        WriteAtCommit(topic.NotifySql, []);
        return CommitAsync(cancellation);
    }

    /// <summary>
    /// Commits a command's effect together with its answer, so that repeating the command gives that answer and no
    /// effect.
    /// </summary>
    public async Task<T> CommitWithAnswerAsync<T>(T answer, ChangeTopic topic, CancellationToken cancellation)
    {
        await CommandJournal.NoteAsync(Sql, answer, cancellation);
        await CommitAndNotifyAsync(topic, cancellation);
        return answer;
    }

    public async ValueTask DisposeAsync()
    {
        try
        {
            await transaction.DisposeAsync();
        }
        finally
        {
            await (owned?.DisposeAsync() ?? ValueTask.CompletedTask);
        }
    }
}
