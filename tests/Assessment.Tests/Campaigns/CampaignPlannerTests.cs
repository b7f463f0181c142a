using RbiPlatform.Assessment.Campaigns;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Tests.Correlated;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Plant;
using static RbiPlatform.Assessment.Tests.Correlated.Welds;

namespace RbiPlatform.Assessment.Tests.Campaigns;

public class CampaignPlannerTests
{
    private static readonly DateOnly First = new(2014, 1, 1),
        Second = new(2017, 1, 1),
        Horizon = new(2020, 1, 1);

    [Fact]
    public void Both_kinds_of_circuit_share_the_budget_and_each_due_wall_is_seen_to_in_time()
    {
        var campaign = Plan(Mixed(), budget: 1000);

        Assert.Equal(["pipes", "welds"], campaign.Items.Select(item => item.Circuit).Distinct().Order());
        Assert.Equal(campaign.Cost, campaign.Shutdowns.Sum(work => work.Cost), 1e-9);
        Assert.DoesNotContain(campaign.Unmet, limit => limit.Cause != UnmetCause.NoShutdownInTime);
        Assert.All(campaign.Items.Where(item => item.Ground == CampaignGround.Value), item =>
            Assert.True(item.Value > item.Cost)
        );
        var due = ModelVersion
            .Newest.Assess(Mixed(), AsOf, Horizon)
            .Components.Where(component => component.NextInspection!.Date < Horizon)
            .ToList();
        Assert.NotEmpty(due);
        Assert.All(due, component =>
            Assert.True(
                campaign.CoveredByNeighbours.Contains(component.Id)
                    || campaign.Items.Any(item =>
                        item.Component == component.Id
                        && (item.Date == First || item.Date <= component.NextInspection!.Date)
                    )
            )
        );
    }

    [Fact]
    public void A_short_budget_names_the_limits_it_cannot_meet_and_a_budget_that_would()
    {
        var campaign = Plan(Mixed(), budget: 3);

        Assert.Equal((3, 3), (campaign.Cost, campaign.Items.Count));
        Assert.Contains(campaign.Unmet, limit => limit.Cause == UnmetCause.Budget);
        Assert.DoesNotContain(Plan(Mixed(), campaign.BudgetForLimits).Unmet, limit => limit.Cause == UnmetCause.Budget);
    }

    [Fact]
    public void More_money_never_raises_the_expected_loss()
    {
        double[] losses = [.. Enumerable.Range(0, 8).Select(step => Plan(Mixed(), 3 * step).ExpectedLoss)];
        Assert.Equal(losses.OrderDescending(), losses);
        Assert.True(losses[^1] < 0.9 * losses[0]);
    }

    [Fact]
    public void With_one_shutdown_the_expected_loss_is_that_of_the_same_design_plus_what_fails_before_it()
    {
        var campaign = Plan(Plant(), 1000, Second);
        var design = ModelVersion.Newest.Design(
            Plant(),
            AsOf,
            new(Second, Horizon) { Evaluate = [.. campaign.Items.Select(item => item.Component)] },
            cancel: TestContext.Current.CancellationToken
        );

        var failedBeforeIt =
            5000
            * ModelVersion
                .Newest.Assess(Plant(), AsOf, Second)
                .Components.Sum(wall => wall.Horizon!.FailureProbability!.Value);

        Assert.Equal(failedBeforeIt + design.Nothing.ExpectedLoss!.Value, campaign.ExpectedLossWithout, 1e-6);
        Assert.Equal(failedBeforeIt + design.ExpectedLoss!.Value, campaign.ExpectedLoss, 0.02);
    }

    [Fact]
    public void Neighbours_cover_for_an_unreachable_weld_only_if_they_tell_enough()
    {
        UnmetCause? Cause(string kernel) =>
            Plan(
                Plant($$"""{ "dlm": { "kernel": {{kernel}} } }""", row =>
                    (row with { MinimumMm = 5 }).Marked("welds-07", "unreachable")
                ),
                1000
            )
                .Unmet.FirstOrDefault(limit => limit.Component == "welds-07")
                ?.Cause;

        Assert.Equal(UnmetCause.Unreachable, Cause("""[{ "weight": 1, "within": "component" }]"""));
        Assert.Null(Cause("""[{ "weight": 1, "coordinate": "x", "decay": 0.01 }]"""));
    }

    [Fact]
    public void A_maximum_interval_comes_round_again_and_a_required_wall_is_read()
    {
        var plant = Mixed(row =>
            (row.Id == "pipes-00" ? row with { MaximumIntervalYears = 3.5 } : row).Marked("welds-01", "required")
        );

        var items = Plan(plant, 1000).Items;

        Assert.Equal([First, Second], items.Where(item => item.Component == "pipes-00").Select(item => item.Date));
        Assert.Contains(items, item => item is { Component: "welds-01", Ground: CampaignGround.Required });
    }

    [Fact]
    public void A_shutdown_that_does_not_repay_its_opening_is_not_used()
    {
        Assert.Equal(
            2,
            Plan(Plant(row: row => row with { MinimumMm = 4.2 }), 1e6).Shutdowns.Count(work => work.Readings > 0)
        );
        Assert.Single(
            Plan(Plant("""{ "costs": { "campaign": 5000 } }""", row => row with { MinimumMm = 4.2 }), 1e6).Shutdowns,
            work => work.Readings > 0
        );
    }

    [Fact]
    public void A_circuit_that_cannot_be_assessed_is_read_first_and_holds_up_no_other()
    {
        var plant = Mixed();

        var campaign = Plan(
            plant with
            {
                Settings = plant.Settings.With("""{ "dlm": { "kernel": [{ "coordinate": "depth" }] } }"""),
            },
            budget: 13
        );

        Assert.Equal(
            (12, 1),
            (
                campaign.Items.Count(item => item.Circuit == "welds"),
                campaign.Items.Count(item => item.Circuit == "pipes")
            )
        );
        Assert.Contains(campaign.Notes, note => note.Contains("'depth'", StringComparison.Ordinal));
    }

    [Fact]
    public void Shutdowns_that_are_all_past_are_refused() =>
        Assert.Contains(
            "still to come",
            Assert.Throws<RefusedException>(() => Plan(Plant(), 5, new DateOnly(2010, 1, 1))).Message,
            StringComparison.Ordinal
        );

    private static PlantHistory Mixed(Func<ComponentDetails, ComponentDetails>? row = null) =>
        PlantHistory.From(
            Register().Concat(Register("pipes").Where((_, i) => i % 2 == 0)).Select(row ?? (details => details)),
            [.. Readings(), .. Readings("pipes")],
            PlantSettings.Parse(Welds.Settings).With("pipes", """{ "model": "gamma" }""")
        );

    private static PlantCampaign Plan(PlantHistory plant, double budget, params DateOnly[] shutdowns) =>
        ModelVersion.Newest.PlanCampaign(
            plant,
            AsOf,
            new(shutdowns is [] ? [First, Second] : shutdowns, budget) { Horizon = Horizon },
            cancel: TestContext.Current.CancellationToken
        );
}
