using RbiPlatform.Assessment.Campaigns;
using RbiPlatform.Assessment.Changes;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Hierarchy;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Tests.Hierarchy;

public class StructureTests
{
    [Theory]
    [InlineData("site", "process_unit", "equipment")]
    [InlineData("facility", "unit", "line no.")]
    [InlineData("plant name", "area", "equipment tag")]
    public void A_place_comes_from_attributes_under_their_usual_headers(string site, string unit, string equipment)
    {
        var details = Circuit
            .Pipe("A")
            .WithAttribute(site, "North")
            .WithAttribute(unit, "Crude")
            .WithAttribute(equipment, "E-1")
            .WithAttribute("asset", "4711");

        Assert.Equal(new Place("North", "Crude", "E-1"), Place.Of(details));
    }

    [Fact]
    public void Each_level_is_governed_by_its_worst_wall_and_walls_without_a_place_still_count()
    {
        var walls = Exchanger().Assess().Components;
        var standings = PlantParts.Group(walls, PartLevel.Equipment).Select(PlantParts.Standing).ToList();

        Assert.Equal(
            new PartStanding(new("-", "Crude", "E-1"), "thin", RiskLevel.High, standings[0].NextDue, new(2, 1, 1, 1)),
            standings[0]
        );
        Assert.Equal((new PlantPart("-", "-", "-"), 12), (standings[1].Part, standings[1].Counts.Components));
    }

    [Fact]
    public void A_campaign_for_a_part_reads_only_that_part()
    {
        var terms = new PlantCampaignTerms([new(2021, 6, 1), new(2030, 1, 1)], 1e6);
        var cancellation = TestContext.Current.CancellationToken;
        var whole = ModelVersion.Newest.PlanCampaign(Exchanger().Plant(), Circuit.Today, terms, cancel: cancellation);
        var limited = ModelVersion.Newest.PlanCampaign(
            Exchanger().Plant(),
            Circuit.Today,
            terms with
            {
                Part = new(Equipment: "E-1"),
            },
            cancel: cancellation
        );

        Assert.Contains(whole.Items, item => item.Place is null);
        Assert.Equal(["sound", "thin"], limited.Items.Select(item => item.Component).Distinct().Order());
        Assert.Throws<RefusedException>(() =>
            ModelVersion.Newest.PlanCampaign(
                Exchanger().Plant(),
                Circuit.Today,
                terms with
                {
                    Part = new(Equipment: "e-9"),
                },
                cancel: cancellation
            )
        );
    }

    [Theory]
    [InlineData(ComponentShape.Pipe)]
    [InlineData(ComponentShape.Shell)]
    [InlineData(ComponentShape.EllipsoidalHead)]
    [InlineData(ComponentShape.Sphere)]
    public void The_wall_that_a_pressure_requires_allows_that_pressure(ComponentShape shape)
    {
        var details = new ComponentDetails("A")
        {
            Shape = shape,
            DiameterMm = 600,
            PressureMpa = 4,
            AllowableStressMpa = 138,
            JointEfficiency = 0.85,
        };

        Assert.Equal(4, WorkingPressures.At(details, WallLimits.PressureWall(details)!.Value)!.Value, 1e-12);
    }

    [Fact]
    public void The_pressure_at_the_next_inspection_allows_for_twice_the_loss()
    {
        var shell = new ComponentDetails("A")
        {
            Shape = ComponentShape.Shell,
            DiameterMm = 1_000,
            AllowableStressMpa = 100,
        };
        var figures = new ComponentAssessment("A", "C", new(2024, 1, 1))
        {
            LastReading = new(new(2020, 1, 1), 12),
            ThicknessMm = new(11, 0.1, 10.8, 11.2),
            Code = new() { LongTermRateMmPerYear = 0.1, ShortTermRateMmPerYear = 0.25 },
            NextInspection = new(new(2028, 1, 1), "", DueRule.HalfLife),
        };
        var pressure = WorkingPressures.Of(shell, figures)!;

        Assert.Equal(100 * 11 / 506.6, pressure.NowMpa, 1e-9);
        Assert.Equal(100 * 8 / 504.8, pressure.AtNextInspectionMpa, 1e-9);
    }

    [Fact]
    public void An_inspection_stays_brought_forward_until_the_wall_is_read_again()
    {
        var by = Circuit.Today.AddDays(30);
        var circuit = new Circuit()
            .Read("P0", Circuit.Today, 8.7)
            .Change(new("P0", ChangeKind.Defer, "Like P1.") { Date = by, Forward = true });
        var due = circuit.Assess("P0").NextInspection!;

        Assert.Equal((by, Safeguards.BroughtForward), (due.Date, due.Safeguard));
        Assert.True(circuit.ReadAgain("P0", Circuit.Today, 8.7).Assess("P0").NextInspection!.Date > by);
    }

    [Fact]
    public void Changes_name_their_causes_and_the_rises_come_first()
    {
        var circuit = Exchanger()
            .Read("P1", Circuit.Today.AddDays(-2), 5.5)
            .Change(new("thin", ChangeKind.Replace, "Worn.") { Date = Circuit.Today.AddDays(-1) });
        CircuitOnDay On(int days) =>
            CircuitOnDay.Of(ModelVersion.Newest, circuit.Plant().Circuit("C"), Circuit.Today.AddDays(days));
        var changes = CircuitChanges.Ranked(CircuitChanges.Between(On(-7), On(0)));

        Assert.Equal(
            ("P1", true, "It read 5.5 mm on 2020-12-30."),
            (changes[0].Component, changes[0].IsRise, changes[0].Cause)
        );
        Assert.Contains(changes, change =>
            change is { Component: "thin", IsRise: false, Cause: "It was replaced on 2020-12-31." }
        );
        Assert.Empty(CircuitChanges.Between(On(-20), On(-7)));
    }

    private static Circuit Exchanger()
    {
        static ComponentDetails Placed(string id) =>
            Circuit.Pipe(id).WithAttribute("unit", "Crude").WithAttribute("equipment", "E-1");
        return new Circuit().WithWall(Placed("thin"), 9, 7.4, 5.8).WithWall(Placed("sound"), 10.5, 9.8, 9);
    }
}
