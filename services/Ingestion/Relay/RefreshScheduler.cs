using Microsoft.Extensions.Hosting;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Ingestion.Relay;

/// <summary>
/// Announces everything at the start and on each new day: risk grows as days pass without a reading, and the in-memory bus
/// forgets what it held when it stopped. A result that is up to date is not computed again.
/// </summary>
internal sealed class RefreshScheduler(HistoryPublisher publisher, TimeProvider clock) : BackgroundService
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(20);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Period, clock);
        DateOnly? refreshed = null;
        do
        {
            var today = clock.Today();
            if (today != refreshed)
            {
                await publisher.EverythingAsync(stoppingToken);
                refreshed = today;
            }
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }
}
