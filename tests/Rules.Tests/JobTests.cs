using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Rules.Tests;

public sealed class JobTests : Specification
{
    private static readonly StartDesignJob Campaign = new(
        new DesignJobRequest { Campaign = new PlantCampaignTerms([Today.AddYears(1)], 1_000) },
        Erin
    );

    public JobTests() => GivenWall();

    [Fact]
    public void A_job_is_queued_on_the_present_history_and_model()
    {
        var job = When(Campaign).Then(typeof(DesignJobRequested));

        Assert.Equal(
            ("D-1", DesignJobState.Queued, Plant.History.Position, Plant.History.Model.Number),
            (job.Id, job.State, job.Position, job.ModelVersion)
        );
    }

    [Fact]
    public void What_is_plainly_wrong_is_refused_before_it_is_queued()
    {
        var design = new DesignRequest(Today.AddDays(30), Today.AddYears(3))
        {
            Criterion = DesignCriterion.MeanSd,
            Budget = 5,
        };

        Refuses(new StartDesignJob(new(), Erin), "either a design or a campaign");
        Refuses(new StartDesignJob(Campaign.Request with { Design = design }, Erin), "but not both");
        Refuses(
            new StartDesignJob(new() { Design = design with { InspectOn = Today.AddDays(-1) } }, Erin),
            "before the as-of date"
        );
        Refuses(
            new StartDesignJob(new() { Design = design with { Circuit = "nowhere" } }, Erin),
            "nowhere",
            RefusalKind.NotFound
        );
    }

    [Fact]
    public void At_most_50_jobs_wait()
    {
        for (var started = 0; started < 50; started++)
        {
            Given(Campaign);
        }

        Refuses(Campaign, "50 jobs are waiting", RefusalKind.Conflict);
        Given(new CancelDesignJob("D-1", Erin));
        Assert.Equal("D-51", When(Campaign).Answer.Id);
    }

    [Fact]
    public void Only_an_open_job_is_cancelled_and_cancelling_again_changes_nothing()
    {
        Given(Campaign);
        Given(Campaign);
        Plant.Decisions.Append(
            new NewFact(StreamId.DesignJob("D-2"), new DesignJobFailed("No memory.", Plant.Now.Stamp(Erin)))
        );

        Assert.Equal(
            DesignJobState.Cancelled,
            When(new CancelDesignJob("D-1", Erin)).Then(typeof(DesignJobCancelled)).State
        );
        When(new CancelDesignJob("D-1", Erin)).ThenNothing();
        Refuses(new CancelDesignJob("D-2", Erin), "has failed already", RefusalKind.Conflict);
        Refuses(new CancelDesignJob("D-3", Erin), "no design job 'D-3'", RefusalKind.NotFound);
    }
}
