using Microsoft.Extensions.Hosting;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Ingestion.Relay;

/// <summary>
/// Announces everything at the start and on each new day. Risk grows as days pass without a reading, and the in-memory bus
/// forgets what it held when it stopped. A result that is up to date is not computed again.
/// </summary>
internal sealed class DailyRefresh(Announcer announcer, TimeProvider clock) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(10), clock);
        DateOnly? refreshed = null;
        do
        {
            if (clock.Today() is var today && today != refreshed)
            {
                await announcer.EverythingAsync(stoppingToken);
                refreshed = today;
            }
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }
}
