using JasperFx.Events.Daemon.HighWater;
using Marten.Events.Daemon.HighWater;
using Microsoft.Extensions.Logging.Abstractions;
using Npgsql;

namespace RbiPlatform.Ingestion.Relay;

/// <summary>
/// Wakes the relay when history grows. Marten's own listener drops a notice that arrives while the relay is looking,
/// and those facts then wait a second for the next poll. So this keeps it listening during each look.
/// </summary>
internal sealed class RelayWakeup(NpgsqlDataSource database) : IDaemonWakeup, IDisposable
{
    /// <summary>The relay has a channel of its own, because the common one would wake it for every stored result.</summary>
    public const string NotifySql = $"notify {PostgresqlListenWakeup.DefaultChannel}";

    // It need not log: losing its connection only means polling, and readiness shows an outage.
    private readonly PostgresqlListenWakeup listener = new(database, NullLogger.Instance);
    private readonly CancellationTokenSource lifetime = new();
    private Task? nextNotice;

    /// <summary>The listener mends a lost connection only when it begins to wait.</summary>
    public TimeSpan ListenAgainAfter { get; init; } = TimeSpan.FromSeconds(5);

    public async Task WaitAsync(TimeSpan timeout, CancellationToken token)
    {
        var notice = nextNotice ??= ListenAsync();
        await notice.WaitAsync(timeout, token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        token.ThrowIfCancellationRequested();
        if (notice.IsCompleted)
        {
            nextNotice = ListenAsync();
        }
    }

    public void Dispose()
    {
        lifetime.Cancel();
        listener.Dispose();
        lifetime.Dispose();
    }

    private Task ListenAsync() => listener.WaitAsync(ListenAgainAfter, lifetime.Token);
}
