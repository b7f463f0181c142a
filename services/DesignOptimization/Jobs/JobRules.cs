using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Campaigns;
using RbiPlatform.Assessment.Designs;
using RbiPlatform.Assessment.Futures;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.DesignOptimization.Deciding;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.DesignOptimization.Jobs;

/// <summary>Refuses what can be seen to be wrong without fitting a model. Anything else that is wrong fails the job, with its cause.</summary>
internal sealed class StartDesignJobRule()
    : DecisionRule<StartDesignJob, StartDesignJobRule.State, DesignJob>(DecisionKind.Jobs)
{
    private const int MostOpen = 50;

    public override void Check(StartDesignJob command) => Require.OptionalText("The title", command.Request.Title, 200);

    public override async Task<State> LoadAsync(IDecisionSource source, StartDesignJob command)
    {
        var position = await source.PositionAsync();
        var plant = await source.PlantAsync(command.Request.Design?.Circuit is { } circuit ? [circuit] : [], position);
        var (all, open) = await source.CountJobsAsync();
        return new State(position, source.Model.Number, plant, all, open);
    }

    public override Decision<DesignJob> Decide(State state, StartDesignJob command, Occasion now)
    {
        switch (command.Request)
        {
            case { Design: { } design, Campaign: null, Outlook: null }:
                DesignRules.Check(design, now.Today);
                if (design.Circuit is not null)
                {
                    _ = DesignScope.Circuits(state.Plant, design);
                }

                break;
            case { Design: null, Campaign: { } terms, Outlook: null }:
                _ = CampaignCalendar.Of(terms, state.Plant.Settings, now.Today);
                break;
            case { Design: null, Campaign: null, Outlook: { } outlook }:
                PlantOutlooks.Check(outlook);
                break;
            case { Outlook: not null }:
                throw new RefusedException("An outlook is a job of its own. Leave the design and the campaign out.");
            default:
                throw new RefusedException("A job needs an outlook, or either a design or a campaign, but not both.");
        }

        if (state.OpenJobs >= MostOpen)
        {
            throw new RefusedException(
                $"{MostOpen} jobs are waiting already. Let some finish, or cancel some.",
                RefusalKind.Conflict
            );
        }

        var stream = StreamId.DesignJob($"{StoredJob.Prefix}{state.Jobs + 1}");
        var requested = new DesignJobRequested(command.Request, state.Position, now.Today, now.Stamp(command.By))
        {
            Model = state.Model,
        };
        return Decision.Record(
            [new NewFact(stream, requested)],
            DesignJobProjection.Apply(null, stream.Name, requested)!.Job
        );
    }

    /// <param name="Plant">The settings, and the circuit that a design names.</param>
    internal sealed record State(long Position, int Model, PlantHistory Plant, int Jobs, int OpenJobs);
}

internal sealed class CancelDesignJobRule() : DecisionRule<CancelDesignJob, DesignJob?, DesignJob>(DecisionKind.Jobs)
{
    public override Task<DesignJob?> LoadAsync(IDecisionSource source, CancelDesignJob command) =>
        source.JobAsync(command.Id);

    public override Decision<DesignJob> Decide(DesignJob? job, CancelDesignJob command, Occasion now)
    {
        var cancelled = new DesignJobCancelled(now.Stamp(command.By));
        return job switch
        {
            null => throw DesignJobReader.NotFound(command.Id),
            { State: DesignJobState.Cancelled } => Decision.Record([], job),
            { Ended: null } => Decision.Record(
                [new NewFact(StreamId.DesignJob(job.Id), cancelled)],
                DesignJobProjection.Ended(job, cancelled)
            ),
            _ => throw new RefusedException(
                $"Job {job.Id} has {DesignNames.Key(job.State)} already, so there is nothing to cancel.",
                RefusalKind.Conflict
            ),
        };
    }
}
