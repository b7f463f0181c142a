using Microsoft.Extensions.Hosting;
using Npgsql;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Reporting.Status;

/// <summary>
/// Announces once more any circuit that stays behind, as one does that an old build left to a later release, or whose
/// message failed.
/// </summary>
internal sealed class StalledCircuitReminder(LivePlanStatus status, Publisher bus, TimeProvider clock)
    : BackgroundService
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(20);

    /// <summary>Ever more rarely, so that a circuit that keeps failing does not flood the list of failed messages.</summary>
    private static readonly int[] RemindedRounds = [2, 8, 32, 128, 512];

    private Dictionary<RecomputeKey, int> roundsBehind = [];
    private int equipmentRoundsBehind;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Period, clock);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                await RemindAsync(stoppingToken);
            }
            catch (NpgsqlException)
            {
                // The database is away, which readiness shows, or Ingestion has never started. The next round tries again.
            }
        }
    }

    private async Task RemindAsync(CancellationToken cancellation)
    {
        var pending = await status.PendingAsync(cancellation);
        roundsBehind = pending.ToDictionary(circuit => circuit, circuit => roundsBehind.GetValueOrDefault(circuit) + 1);
        var stalled = pending.Where(circuit => RemindedRounds.Contains(roundsBehind[circuit]));
        await bus.PublishAllAsync(
            stalled.Select(circuit => new CircuitChanged(circuit.Key, circuit.Position)),
            cancellation
        );

        equipmentRoundsBehind = await status.IsEquipmentBehindAsync(HistoryReader.Now, cancellation)
            ? equipmentRoundsBehind + 1
            : 0;
        if (RemindedRounds.Contains(equipmentRoundsBehind))
        {
            await bus.PublishAllAsync(
                [new RecordChanged(StreamKind.Equipment.Name, StreamId.PlantKey, 0)],
                cancellation
            );
        }
    }
}
