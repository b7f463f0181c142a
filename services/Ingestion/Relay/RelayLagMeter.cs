using Marten.Exceptions;
using Microsoft.Extensions.Hosting;
using Npgsql;
using RbiPlatform.ServiceDefaults.Observability;

namespace RbiPlatform.Ingestion.Relay;

/// <summary>Measures how far the relay is behind history, for as long as anything collects metrics.</summary>
internal sealed class RelayLagMeter(RelayProgress progress, TimeProvider clock) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var lag = Telemetry.Meter.CreateGauge<long>(
            "rbi.relay.lag",
            "{fact}",
            "Facts that are recorded but not yet published."
        );
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(5), clock);
        while (await timer.WaitForNextTickAsync(stoppingToken) && lag.Enabled)
        {
            try
            {
                var marks = await progress.ReadAsync(stoppingToken);
                lag.Record(Math.Max(0, marks.Recorded - marks.Relayed));
            }
            catch (Exception error) when (error is NpgsqlException or MartenException)
            {
                Telemetry.Failed("lag meter");
            }
        }
    }
}
