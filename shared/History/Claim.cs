using Npgsql;

namespace RbiPlatform.History;

/// <summary>
/// Named locks for work that takes long, held across all processes until they are disposed or their process is gone.
/// A claim opens no transaction, because Marten's relay does not pass a gap in the history while an older transaction
/// is open.
/// </summary>
internal sealed class Claim : IAsyncDisposable
{
    private readonly LockConnection session;
    private HashSet<string> held = [];

    private Claim(LockConnection session) => this.session = session;

    /// <summary>On the claim's own connection, so it needs no other from the pool.</summary>
    public Sql Sql => Sql.On(session.Connection);

    /// <summary>Null if another holds the lock.</summary>
    public static Task<Claim?> TryTakeAsync(NpgsqlDataSource database, LockName name, CancellationToken cancellation) =>
        TryTakeAnyAsync(database, [name], cancellation);

    /// <summary>Takes those that are free. Null if others hold them all.</summary>
    public static async Task<Claim?> TryTakeAnyAsync(
        NpgsqlDataSource database,
        IEnumerable<LockName> names,
        CancellationToken cancellation
    )
    {
        var claim = new Claim(await LockConnection.OpenAsync(database, cancellation));
        try
        {
            var taken = await claim.Sql.ListAsync<string>(
                "select name from unnest($1) name where pg_try_advisory_lock(hashtextextended(name, 0))",
                [names.Select(name => name.Name).ToArray()],
                cancellation
            );
            claim.held = [.. taken];
            return taken.Count > 0 ? claim : null;
        }
        finally
        {
            if (claim.held.Count == 0)
            {
                await claim.DisposeAsync();
            }
        }
    }

    /// <summary>Waits for these locks, in their order.</summary>
    public static async Task<Claim> TakeAsync(
        NpgsqlDataSource database,
        LockName[] names,
        CancellationToken cancellation
    )
    {
        var claim = new Claim(await LockConnection.OpenAsync(database, cancellation));
        try
        {
            foreach (var name in names)
            {
                await claim.Sql.ExecuteAsync(
                    "select pg_advisory_lock(hashtextextended($1, 0))",
                    [name.Name],
                    cancellation
                );
                claim.held.Add(name.Name);
            }

            return claim;
        }
        catch
        {
            await claim.DisposeAsync();
            throw;
        }
    }

    public bool Holds(LockName name) => held.Contains(name.Name);

    /// <summary>For storing the work's result. It shares the claim's connection, so it cannot commit once that is lost.</summary>
    public async Task<LockedTransaction> BeginAsync(CancellationToken cancellation) =>
        new(await session.Connection.BeginTransactionAsync(cancellation), owned: null);

    public async ValueTask DisposeAsync()
    {
        try
        {
            await Sql.ExecuteAsync("select pg_advisory_unlock_all()", [], CancellationToken.None);
        }
        catch (Exception error) when (error is NpgsqlException or InvalidOperationException)
        {
            // The session has ended, and its locks with it.
        }
        finally
        {
            await session.DisposeAsync();
        }
    }
}
