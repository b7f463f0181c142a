using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Npgsql;
using RbiPlatform.Assessment.Designs;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.Models;
using RbiPlatform.Models.Dense;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.DesignOptimization.Jobs;

/// <summary>
/// Runs open jobs one at a time, on a thread of their own and off the bus, so that they hold up no live update. A job is claimed
/// by a lock that dies with its process, and since its basis is fixed, whoever starts it again gets the same result.
/// </summary>
internal sealed partial class JobRunner(
    NpgsqlDataSource database,
    JobLog log,
    DesignJobReader jobs,
    HistoryReader history,
    ModelCatalog models,
    TimeProvider clock,
    ILogger<JobRunner> logger
) : BackgroundService
{
    /// <summary>A job that takes its process down, as by running out of memory, must not do so at every start.</summary>
    private const int MostCrashes = 3;

    private static readonly TimeSpan Beat = TimeSpan.FromMilliseconds(500);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Beat, clock);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                foreach (var job in await jobs.OpenAsync(stoppingToken))
                {
                    await ClaimAndRunAsync(job, stoppingToken);
                }
            }
            catch (Exception error) when (!stoppingToken.IsCancellationRequested)
            {
                LogInterrupted(logger, error.Message);
                await Task.Delay(10 * Beat, clock, stoppingToken);
            }
        }
    }

    private async Task ClaimAndRunAsync(DesignJob job, CancellationToken stopping)
    {
        // A job of a later model version is left to an instance that has it.
        if (models.Find(job.ModelVersion) is null)
        {
            return;
        }

        await using var claim = await Claim.TryTakeAsync(database, LockName.RunningJob(job.Id), stopping);
        if (claim is not null && await jobs.IsOpenAsync(job.Id, stopping))
        {
            await RunAsync(job, stopping);
        }
    }

    private async Task RunAsync(DesignJob job, CancellationToken stopping)
    {
        var crashes = await log.StartAsync(job.Id, stopping);
        try
        {
            var end =
                crashes < MostCrashes
                    ? await WatchAsync(job, stopping)
                    : new DesignJobFailed(
                        $"The service went down {crashes} times while it ran this job. Try a smaller one, or give the service more memory.",
                        Now
                    );
            if (end is not null)
            {
                await log.EndAsync(job.Id, end, stopping);
            }
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            await log.ForgiveAsync(job.Id);
            throw;
        }
    }

    /// <summary>Null if the job was cancelled.</summary>
    private async Task<Fact?> WatchAsync(DesignJob job, CancellationToken stopping)
    {
        var model = models.Get(job.ModelVersion);
        var plant = await history.For(model).PlantAsync(DesignJobWork.Circuits(job.Request), job.Position, stopping);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        var share = 0.0;
        var cancel = stop.Token;
        var work = Task.Factory.StartNew(
            () =>
                Cores.Alone(() => DesignJobWork.Run(model, plant, job, done => share = Math.Max(share, done), cancel)),
            cancel,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        try
        {
            while (!work.IsCompleted && await jobs.IsOpenAsync(job.Id, stopping))
            {
                await log.ReportAsync(job.Id, share, stopping);
                await Task.WhenAny(work, Task.Delay(Beat, clock, stopping));
            }
        }
        finally
        {
            await stop.CancelAsync();
        }

        try
        {
            var ended = await work.WaitAsync(stopping);
            return new DesignJobFinished(ended.Design, ended.Campaign, model.Number, Now) { Outlook = ended.Outlook };
        }
        catch (OperationCanceledException) when (!stopping.IsCancellationRequested)
        {
            return null;
        }
        catch (Exception refusal) when (refusal is RefusedException or ModelRefusedException)
        {
            return new DesignJobFailed(refusal.Message, Now);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            LogFailure(logger, job.Id, error);
            return new DesignJobFailed(
                $"The computation failed, and the server's log has the details: {error.Message}",
                Now
            );
        }
    }

    private Stamp Now => clock.Stamp(DesignOptimizationService.Module.Name);

    [LoggerMessage(LogLevel.Warning, "Design jobs were interrupted, and will be tried again: {Cause}")]
    private static partial void LogInterrupted(ILogger logger, string cause);

    [LoggerMessage(LogLevel.Error, "Design job {Id} failed")]
    private static partial void LogFailure(ILogger logger, string id, Exception error);
}
