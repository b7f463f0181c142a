using System.Runtime.CompilerServices;
using Npgsql;

namespace RbiPlatform.History;

/// <summary>
/// Shares out a pool so that it cannot deadlock. Whoever holds a lock keeps one connection and may ask for a
/// second, so locks get only half of the pool. Computations get half of those, which leaves the rest to people's
/// writes.
/// </summary>
internal sealed class ConnectionBudget : IDisposable
{
    /// <summary>
    /// Marten and the dashboard keep up to four connections for good. Jobs, webhooks and an import hold four locks
    /// for long.
    /// </summary>
    public const int SmallestPool = 20;

    private static readonly ConditionalWeakTable<NpgsqlDataSource, ConnectionBudget> Budgets = [];

    private readonly SemaphoreSlim computations;

    private ConnectionBudget(string database)
    {
        Locks = new SemaphoreSlim(PoolSize(database) / 2);
        computations = new SemaphoreSlim(MostComputations(database));
    }

    public SemaphoreSlim Locks { get; }

    public static ConnectionBudget Of(NpgsqlDataSource database) =>
        Budgets.GetValue(database, pool => new ConnectionBudget(pool.ConnectionString));

    /// <summary>
    /// By default it follows the cores. More connections would do no more work, and each plans its statements anew.
    /// </summary>
    public static int PoolSize(string database)
    {
        var given = new NpgsqlConnectionStringBuilder(database);
        return given.ShouldSerialize("Maximum Pool Size")
            ? Math.Max(SmallestPool, given.MaxPoolSize)
            : Math.Clamp(6 * Environment.ProcessorCount, 24, 100);
    }

    public static int MostComputations(string database) => PoolSize(database) / 4;

    /// <summary>Waits until a computation may start. Disposing lets the next one.</summary>
    public async Task<IDisposable> ComputationAsync(CancellationToken cancellation)
    {
        await computations.WaitAsync(cancellation);
        return new Share(computations);
    }

    public void Dispose()
    {
        Locks.Dispose();
        computations.Dispose();
    }

    private sealed class Share(SemaphoreSlim shares) : IDisposable
    {
        public void Dispose() => shares.Release();
    }
}
