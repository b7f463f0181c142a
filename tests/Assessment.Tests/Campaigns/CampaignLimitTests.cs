using RbiPlatform.Assessment.Campaigns;
using RbiPlatform.Assessment.Tests.Correlated;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Tests.Campaigns;

public sealed class CampaignLimitTests
{
    private static readonly DateOnly First = new(2021, 6, 1),
        Second = new(2026, 6, 1),
        Horizon = new(2030, 1, 1);

    [Fact]
    public void A_finding_outside_a_campaigns_part_stays_outside_it()
    {
        var circuit = new Circuit()
            .WithWall(
                (Circuit.Pipe("inside") with { MaximumIntervalYears = 2 }).WithAttribute("process_unit", "Crude"),
                11.3,
                10.6,
                9.9,
                9.2
            )
            .WithWall(Circuit.Pipe("failed") with { MinimumMm = 9.5 }, 11.3, 10.6, 9.9, 9.2);
        var terms = new PlantCampaignTerms([First], 1e6) { Part = new PlantPart(ProcessUnit: "Crude") };

        var campaign = ModelVersion.Newest.PlanCampaign(
            circuit.Plant(),
            Circuit.Today,
            terms,
            cancel: TestContext.Current.CancellationToken
        );

        Assert.Equal("inside", Assert.Single(campaign.Items).Component);
    }

    [Fact]
    public void Failed_and_overdue_walls_are_paid_for_first_and_count_in_the_expected_loss()
    {
        var required = new Dictionary<string, string> { ["access"] = "required" };
        var circuit = new Circuit()
            .WithWall(Circuit.Pipe("failed") with { MinimumMm = 9.5, FailureCost = 5_000 }, 11.3, 10.6, 9.9, 9.2)
            .WithWall(
                Circuit.Pipe("overdue") with
                {
                    FailureCost = 5_000,
                    MaximumIntervalYears = 0.5,
                },
                11.3,
                10.6,
                9.9,
                9.2
            )
            .WithWall(
                Circuit.Pipe("dear") with
                {
                    MinimumMm = 7,
                    FailureCost = 1e8,
                    Attributes = required,
                },
                11.3,
                10.6,
                9.9,
                9.2
            );

        Assert.Equal(["failed"], Plan(circuit, 1).Items.Select(item => item.Component));
        Assert.Equal(["failed", "overdue"], Plan(circuit, 2).Items.Select(item => item.Component));
        Assert.True(
            Plan(
                circuit.Emptied().WithWall(Circuit.Pipe("failed") with { MinimumMm = 9.5, FailureCost = 5_000 }, 9.2),
                1
            ).ExpectedLoss >= 5_000
        );
    }

    [Fact]
    public void A_reading_that_would_not_last_does_not_meet_a_later_limit()
    {
        var circuit = new Circuit();
        var dueLater = circuit
            .Assess()
            .Components.Where(wall => wall.NextInspection!.Date >= Second && wall.NextInspection.Date < Horizon)
            .ToList();
        var items = Plan(circuit, 1000).Items;

        Assert.NotEmpty(dueLater);
        Assert.All(dueLater, wall => Assert.Contains(items, item => item.Component == wall.Id && item.Date == Second));
    }

    [Fact]
    public void A_wall_that_comes_due_again_is_read_again_and_keeps_the_plans_date()
    {
        var circuit = new Circuit().Emptied().WithWall(Circuit.Pipe("X") with { MinimumMm = 7 }, 11.3, 10.6, 9.9, 9.2);
        var due = circuit.Assess("X").NextInspection!.Date;
        var campaign = Plan(circuit, 1000);
        var unmet = Assert.Single(campaign.Unmet);

        Assert.Equal([First, Second], campaign.Items.Select(item => item.Date));
        Assert.Equal((due, UnmetCause.NoShutdownInTime), (unmet.Due, unmet.Cause));
        Assert.True(unmet.DueAgain > First);
    }

    [Fact]
    public void Walls_that_were_never_read_take_turns()
    {
        var plant = Welds.Plant(row: row => row with { MinimumMm = 1, MaximumIntervalYears = 12 });
        var terms = new PlantCampaignTerms([new(2014, 1, 1)], 1000) { Horizon = new(2022, 1, 1) };
        var items = ModelVersion
            .Newest.PlanCampaign(plant, Welds.AsOf, terms, cancel: TestContext.Current.CancellationToken)
            .Items;

        // Six unread welds in 36 years come to one and a half in nine.
        Assert.Equal(2, items.Count(item => item.Reason.Contains("never read", StringComparison.Ordinal)));
    }

    private static PlantCampaign Plan(Circuit circuit, double budget) =>
        ModelVersion.Newest.PlanCampaign(
            circuit.Plant(),
            Circuit.Today,
            new([First, Second], budget) { Horizon = Horizon },
            cancel: TestContext.Current.CancellationToken
        );
}
