using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Campaigns;
using RbiPlatform.Assessment.Designs;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.DesignOptimization.Jobs;

/// <summary>Refuses what can be seen to be wrong without fitting a model. Anything else that is wrong fails the job, with its cause.</summary>
internal sealed class StartDesignJobHandler(JobLog log, HistoryReader history, TimeProvider clock)
    : CommandHandler<StartDesignJob, DesignJob>
{
    public override async Task<DesignJob> HandleAsync(StartDesignJob command, CancellationToken cancellation)
    {
        var request = command.Request;
        var position = await history.PositionAsync(cancellation);
        var today = clock.Today();
        Require.OptionalText("The title", request.Title, 200);
        switch (request)
        {
            case { Design: { } design, Campaign: null }:
                DesignRules.Check(design, today);
                if (design.Circuit is { } circuit)
                {
                    _ = DesignScope.Circuits(await history.PlantAsync([circuit], position, cancellation), design);
                }

                break;
            case { Design: null, Campaign: { } terms }:
                _ = CampaignCalendar.Of(terms, await history.SettingsAsync(position, cancellation), today);
                break;
            default:
                throw new RefusedException("A job needs either a design or a campaign, but not both.");
        }

        var requested = new DesignJobRequested(request, position, today, clock.Stamp(command.By))
        {
            Model = history.Model.Number,
        };
        return await log.BeginAsync(requested, cancellation);
    }
}

internal sealed class CancelDesignJobHandler(JobLog log, DesignJobReader jobs, TimeProvider clock)
    : CommandHandler<CancelDesignJob, DesignJob>
{
    public override async Task<DesignJob> HandleAsync(CancelDesignJob command, CancellationToken cancellation)
    {
        await log.TryEndAsync(command.Id, new DesignJobCancelled(clock.Stamp(command.By)), cancellation);
        var job = await jobs.JobAsync(command.Id, cancellation);
        return job.State == DesignJobState.Cancelled
            ? job
            : throw new RefusedException(
                $"Job {job.Id} has {DesignNames.Key(job.State)} already, so there is nothing to cancel.",
                RefusalKind.Conflict
            );
    }
}
