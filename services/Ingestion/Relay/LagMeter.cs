using Microsoft.Extensions.Hosting;
using Npgsql;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Observability;

namespace RbiPlatform.Ingestion.Relay;

/// <summary>Measures how far the relay and the live plan are behind history, for as long as anything collects metrics.</summary>
internal sealed class LagMeter(NpgsqlDataSource database, TimeProvider clock) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var relay = Telemetry.Meter.CreateGauge<long>(
            "rbi.relay.lag",
            "{fact}",
            "Facts that are recorded but not yet published."
        );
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
        while (await timer.WaitForNextTickAsync(stoppingToken) && relay.Enabled)
        {
            try
            {
                var (relayed, recorded) = await RelayHealth.MarksAsync(Sql.On(database), stoppingToken);
                relay.Record(Math.Max(0, recorded - relayed));
                var status = await CircuitResults.StatusAsync(
                    Sql.On(database),
                    HistoryReader.Now,
                    clock.Today(),
                    stoppingToken
                );
                pending.Record(status.PendingCircuits);
                failed.Record(status.FailedCircuits);
            }
            catch (NpgsqlException)
            {
                Telemetry.Failed("lag meter");
            }
        }
    }
}
