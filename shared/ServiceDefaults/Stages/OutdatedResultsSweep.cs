using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace RbiPlatform.ServiceDefaults.Stages;

/// <summary>When a service starts, computes again what an earlier release left with an earlier model version or contract.</summary>
internal sealed partial class OutdatedResultsSweep(IEnumerable<IStage> stages, ILogger<OutdatedResultsSweep> logger)
    : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        foreach (var stage in stages)
        {
            try
            {
                var keys = await stage.OutdatedKeysAsync(stoppingToken);
                await Task.WhenAll(keys.Select(key => stage.RefreshAsync(new RefreshRequest(key, stoppingToken))));
            }
            catch (Exception error) when (!stoppingToken.IsCancellationRequested)
            {
                LogInterrupted(logger, stage.Table, error.Message);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "Some of {Table} stays outdated until its next message: {Cause}")]
    private static partial void LogInterrupted(ILogger logger, string table, string cause);
}
