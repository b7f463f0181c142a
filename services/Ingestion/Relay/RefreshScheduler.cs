using Microsoft.Extensions.Hosting;
using Npgsql;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Ingestion.Relay;

/// <summary>
/// Announces everything at the start and on each new day: risk grows as days pass without a reading, and the in-memory bus
/// forgets what it held when it stopped. In between, it announces once more any circuit that stays behind, as one does if a
/// redelivered message finds the lock of a process that has only just died. A result that is up to date is not computed again.
/// </summary>
internal sealed class RefreshScheduler(HistoryPublisher publisher, NpgsqlDataSource database, TimeProvider clock)
    : BackgroundService
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(20);

    private Dictionary<RecomputeKey, int> roundsBehind = [];

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Period, clock);
        DateOnly? refreshed = null;
        do
        {
            var today = clock.Today();
            await (today == refreshed ? RemindAsync(today, stoppingToken) : publisher.EverythingAsync(stoppingToken));
            refreshed = today;
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    /// <summary>On a circuit's second round behind, its eighth, and so on ever more rarely, so that one that keeps failing does not flood the list.</summary>
    private async Task RemindAsync(DateOnly today, CancellationToken cancellation)
    {
        try
        {
            var pending = await CircuitResults.PendingAsync(Sql.On(database), today, cancellation);
            roundsBehind = pending.ToDictionary(
                circuit => circuit,
                circuit => roundsBehind.GetValueOrDefault(circuit) + 1
            );
            await publisher.RecomputeKeysAsync(
                pending.Where(circuit => roundsBehind[circuit] is 2 or 8 or 32 or 128 or 512),
                cancellation
            );
        }
        catch (NpgsqlException)
        {
            // The database is away, or Reporting has never started. Readiness shows the first, and the next round tries again.
        }
    }
}
