using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Rules.Tests;

public sealed class PlanTests : Specification
{
    private static readonly DraftPlan Draft = new(null, null, Erin);

    [Fact]
    public void A_draft_freezes_the_end_of_history_under_the_next_number()
    {
        GivenWall();
        Given(Draft);

        var plan = When(Draft).Then(typeof(PlanDrafted), typeof(PlanItemsListed), typeof(PlanTasksListed));

        Assert.Equal(("P-2", "Inspection plan of 2026-06-01", 1), (plan.Id, plan.Title, plan.Items));
        Assert.Equal((Plant.History.Position, Today), (plan.Basis.Position, plan.Basis.AsOf));
    }

    [Fact]
    public void An_empty_plan_is_refused()
    {
        Refuses(Draft, "nothing to plan");
        GivenWall();

        Refuses(Draft with { Until = Today }, "is due by that date");
    }

    [Fact]
    public void A_plan_for_a_shutdown_needs_that_shutdown_and_no_other_date()
    {
        GivenWall();
        var day = Today.AddYears(1);
        var forShutdown = Draft with { Shutdown = day };
        Refuses(forShutdown, "No campaign is proposed");
        Given(new SetPlantCampaignTerms(new PlantCampaignTerms([day], 1_000), Erin));

        Refuses(forShutdown with { Until = day }, "Leave out the date");
        Refuses(Draft with { Shutdown = day.AddDays(1) }, "Its dates are: 2027-06-01.");
        Assert.Equal(day, When(forShutdown).Answer.Shutdown!.Date);
    }

    [Fact]
    public void A_plan_is_approved_then_issued_and_nothing_follows_its_withdrawal()
    {
        GivenWall();
        Given(Draft);
        var (approve, issue) = (new ApprovePlan("P-1", " Sound. ", Erin), new IssuePlan("P-1", Erin));

        Refuses(issue, "has not been approved", RefusalKind.Conflict);
        Refuses(approve with { Review = null }, "The review is missing");
        Refuses(approve with { Id = "P-2" }, "no plan 'P-2'", RefusalKind.NotFound);
        Assert.Equal("Sound.", When(approve).Then(typeof(PlanApproved)).Review);
        Refuses(approve, "approved already", RefusalKind.Conflict);
        Assert.True(When(issue).Then(typeof(PlanIssued)).IsInForce);
        Refuses(issue, "issued already", RefusalKind.Conflict);

        Refuses(new WithdrawPlan("P-1", null, Erin), "The reason");
        Assert.False(When(new WithdrawPlan("P-1", "Outdated.", Erin)).Then(typeof(PlanWithdrawn)).IsInForce);
        Refuses(new WithdrawPlan("P-1", "Again.", Erin), "was withdrawn", RefusalKind.Conflict);
    }

    [Fact]
    public void The_settings_can_require_that_someone_else_approves()
    {
        GivenWall();
        Given(Draft);
        Given(new ChangeSettings("""{"separateApprover": true}""", "Four eyes.", "Ada", IsAdmin: true));

        Refuses(new ApprovePlan("P-1", "Sound.", "ERIN"), "someone else approves", RefusalKind.Conflict);
        When(new ApprovePlan("P-1", "Sound.", "Eve")).Then<PlanApproved>();
    }

    [Fact]
    public void A_plan_keeps_the_rule_of_sign_off_under_which_it_was_drafted()
    {
        GivenWall();
        Given(new ChangeSettings("""{"separateApprover": true}""", "Four eyes.", "Ada", IsAdmin: true));
        Given(Draft);
        Given(new ChangeSettings("{}", "Two eyes.", "Ada", IsAdmin: true));
        Given(Draft);

        Refuses(new ApprovePlan("P-1", "Sound.", Erin), "under which you did so", RefusalKind.Conflict);
        When(new ApprovePlan("P-2", "Sound.", Erin)).Then<PlanApproved>();
    }

    [Theory]
    [InlineData("P-1", "P-2", "P-3")]
    [InlineData("P-3", "P-2", "P-1")]
    public void Of_the_plans_for_one_part_the_one_that_was_drafted_last_stays_in_force(params string[] order)
    {
        GivenWall();
        Given(Draft);
        Given(Draft);
        Given(Draft with { Part = PlantPart.Of(null, null, null, "C-1") });

        foreach (var id in order)
        {
            Given(new ApprovePlan(id, "Sound.", Erin));
            When(new IssuePlan(id, Erin));
        }

        Assert.Equal(["P-2", null, null], Plant.Decisions.Plans.Select(plan => plan.Superseded?.Successor));
    }
}
