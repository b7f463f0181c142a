using Npgsql;
using RbiPlatform.Assessment.Campaigns;
using RbiPlatform.Assessment.Designs;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.History.Results;
using RbiPlatform.Reporting.OnDemand;
using RbiPlatform.Reporting.Replay;

namespace RbiPlatform.Reporting.Designs;

/// <summary>Computes the proposed campaign and finished jobs again from raw readings, and compares.</summary>
internal sealed class DesignReplay(
    NpgsqlDataSource database,
    HistoryReader history,
    ModelCatalog models,
    PlantCampaignReader shutdowns,
    DesignJobReader jobs
) : ILiveReplay
{
    /// <summary>Jobs are trials, and a replay takes as long as the search did. Older ones are replayed on request.</summary>
    private const int RecentJobs = 5;

    public async Task<IReadOnlyList<ReplayedPlan>> ReplayAsync(Computation computation)
    {
        var cancellation = computation.Cancellation;
        var replayed = new List<ReplayedPlan>();
        if (
            await PublishedResults.ShutdownCampaign.LoadAsync(Sql.On(database), StreamId.PlantKey, cancellation)
                is var (version, stored)
            && await shutdowns.TermsAsync(version.Position, cancellation) is { } inForce
        )
        {
            var model = models.Get(version.Model);
            var again = await computation.StepAsync(async () =>
            {
                var plant = await history.For(model).PlantAsync(null, version.Position, cancellation);
                return CampaignOutcome.Of(inForce, terms =>
                    model.PlanCampaign(plant, version.AsOf, terms, cancel: cancellation)
                );
            });
            replayed.Add(
                new Comparison()
                    .Add("campaign", stored, again)
                    .Result(StreamKind.PlantCampaign.Name, "The proposed campaign")
            );
        }

        foreach (
            var job in (await jobs.LatestAsync(DesignsFeature.ListedJobs, cancellation))
                .Where(job => job.State == DesignJobState.Finished)
                .Take(RecentJobs)
        )
        {
            replayed.Add(await JobAsync(job.Id, computation));
        }

        return replayed;
    }

    public async Task<ReplayedPlan> JobAsync(string id, Computation computation)
    {
        var cancellation = computation.Cancellation;
        if (await jobs.JobAsync(id, cancellation) is not { State: DesignJobState.Finished } job)
        {
            throw new RefusedException(
                $"Job {id} has no result to replay. Choose one that has finished.",
                RefusalKind.Conflict
            );
        }

        var model = models.Get(job.ModelVersion);
        var again = await computation.StepAsync(async () =>
        {
            var circuits = DesignJobWork.Circuits(job.Request);
            var plant = await history.For(model).PlantAsync(circuits, job.Position, cancellation);
            return DesignJobWork.Run(model, plant, job, null, cancellation);
        });
        var comparison = new Comparison().Add(id, job, again);
        return comparison.Result(id, DesignNames.Title(job.Request)) with { ModelVersion = model.Number };
    }
}
