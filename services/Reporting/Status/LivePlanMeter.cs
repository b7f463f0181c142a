using Microsoft.Extensions.Hosting;
using Npgsql;
using RbiPlatform.ServiceDefaults.Observability;

namespace RbiPlatform.Reporting.Status;

/// <summary>Measures how far the live plan is behind history, for as long as anything collects metrics.</summary>
internal sealed class LivePlanMeter(LivePlanStatus status, TimeProvider clock) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var pending = Telemetry.Meter.CreateGauge<long>(
            "rbi.circuits.pending",
            "{circuit}",
            "Circuits whose live results are behind history."
        );
        var failed = Telemetry.Meter.CreateGauge<long>(
            "rbi.circuits.failed",
            "{circuit}",
            "Circuits that could not be assessed."
        );
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(5), clock);
        while (await timer.WaitForNextTickAsync(stoppingToken) && pending.Enabled)
        {
            try
            {
                var now = await status.NowAsync(stoppingToken);
                pending.Record(now.PendingCircuits);
                failed.Record(now.FailedCircuits);
            }
            catch (NpgsqlException)
            {
                Telemetry.Failed("lag meter");
            }
        }
    }
}
