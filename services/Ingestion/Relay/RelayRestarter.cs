using JasperFx;
using Marten.Events.Daemon.Coordination;
using Microsoft.Extensions.Hosting;

namespace RbiPlatform.Ingestion.Relay;

/// <summary>
/// Marten stops the relay for good when its mark is not where it left it. That happens when the database dies between a
/// commit and its answer. Starting again from the stored mark is safe, since every message may come twice.
/// </summary>
internal sealed class RelayRestarter(IProjectionCoordinator coordinator, TimeProvider clock) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(2), clock);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            // The coordinator starts any agent that its leader lacks.
            var daemon = coordinator.DaemonForMainDatabase();
            foreach (var agent in daemon.CurrentAgents().Where(agent => agent.Status == AgentStatus.Stopped).ToList())
            {
                await daemon.StopAgentAsync(agent.Name);
            }
        }
    }
}
