using RbiPlatform.Assessment.Campaigns;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using static RbiPlatform.Assessment.Tests.Equipment.Listed;

namespace RbiPlatform.Assessment.Tests.Equipment;

public sealed class EquipmentRiskTests
{
    private const string Design =
        "installed=2000-01-01; nominal_mm=16; pressure_mpa=1.5; allowable_stress_mpa=138; yield_strength_mpa=260; tensile_strength_mpa=485";

    private static readonly ComponentDetails Bare = new ComponentDetails("W") { Circuit = "C" }.On("E");

    [Fact]
    public void A_wall_takes_the_design_data_the_place_and_the_consequence_that_it_lacks()
    {
        var (walls, _) = Assess(
            new Circuit().Emptied().WithWall(Bare, 15, 14.5),
            Row("E", KeroseneDrum, Design, "process_unit=Crude")
        );

        // P·R / (S·E − 0.6·P), for a shell.
        Assert.Equal(1.5 * 1_000 / (138 - 0.6 * 1.5), walls[0].MinimumMm!.Value, 1e-9);
        Assert.Equal(5_115_200, walls[0].Risk!.Consequence, 50.0);
        Assert.Equal("Crude", walls[0].Place!.ProcessUnit);
        Assert.Contains(walls[0].Notes, note => note.Contains("design pressure", StringComparison.Ordinal));
    }

    [Fact]
    public void A_nozzle_takes_its_vessels_pressure_but_not_its_size()
    {
        var nozzle = Bare.WithAttribute("nps", "2");
        var row = new Circuit()
            .Emptied()
            .WithWall(nozzle, 8, 7.8)
            .Plant()
            .Under(EquipmentList.Of([Row("E", KeroseneDrum, Design)]))
            .Components[0]
            .Details;

        Assert.Equal((1.5, 60.3, null, null), (row.PressureMpa, row.DiameterMm, row.NominalMm, row.Shape));
    }

    [Fact]
    public void A_change_of_fluid_moves_a_walls_limit_and_its_date_unless_its_row_gives_a_consequence()
    {
        var circuit = new Circuit()
            .Emptied()
            .WithWall(Circuit.Pipe("A").On("E"), 10, 9, 8)
            .WithWall(Circuit.Pipe("B").On("E") with { FailureCost = 2e5 }, 10, 9, 8);
        (double, DateOnly) Of(string id, string fluid) =>
            Assess(circuit, Row("E", KeroseneDrum, fluid))
                .Walls.Where(wall => wall.Id == id)
                .Select(wall => (wall.Risk!.ProbabilityLimit, wall.NextInspection!.Date))
                .Single();

        var (water, sour) = (Of("A", "fluid=water"), Of("A", "fluid=sour gas; phase=gas; toxic_fraction=0.5"));

        Assert.True(sour.Item1 < water.Item1 && sour.Item2 < water.Item2);
        Assert.Equal(Of("B", "fluid=water"), Of("B", "fluid=sour gas"));
    }

    [Fact]
    public void Where_a_typed_cost_and_category_disagree_the_worse_counts_but_not_in_an_old_plan()
    {
        var row = Circuit.Pipe("A") with { FailureCost = 5_000, ConsequenceCategory = "E" };

        Assert.Equal(4, RiskMatrix.ConsequenceOf(row, PlantSettings.Default.Plant).Category);
        Assert.Equal(0, RiskMatrix.ConsequenceOf(row, ModelCatalog.Released.Get(2).ParseSettings("{}").Plant).Category);
    }

    [Fact]
    public void A_heater_with_nine_failing_walls_is_lost_once()
    {
        var heater = new Circuit().Emptied();
        foreach (var number in Enumerable.Range(0, 9))
        {
            heater.WithWall(
                Circuit.Pipe($"T{number}").On("H-1") with
                {
                    FailureCost = 9e6,
                },
                9,
                7.3,
                5.5 + number / 50.0
            );
        }

        var piece = Assert.Single(Assess(heater).Equipment);
        var campaign = ModelVersion.Newest.PlanCampaign(
            heater.Plant(),
            Circuit.Today,
            new PlantCampaignTerms([Circuit.Today.AddYears(1)], 100),
            cancel: TestContext.Current.CancellationToken
        );

        Assert.Equal(
            (9e6, ConsequenceSources.Walls, RiskLevel.High),
            (piece.Consequence!.Cost.Total, piece.Consequence.Source, piece.Level)
        );
        Assert.InRange(piece.RiskPerYear!.Value, 1e6, 9e6);
        Assert.InRange(campaign.ExpectedLossWithout, 7e7, 9e7);
        Assert.InRange(campaign.EquipmentLossWithout!.Value, 8.9e6, 9.1e6);
    }

    [Theory]
    [InlineData(0, 1.1)]
    [InlineData(0.02, 1.7)]
    public void Splitting_a_wall_in_two_does_not_double_the_risk(double differenceMm, double most)
    {
        Circuit With(Circuit circuit, string id, double by) =>
            circuit.WithWall(Circuit.Pipe(id).On("E"), 10.5, 9.5, 8.5, 7.4 + by);
        double RiskOf(Circuit circuit) =>
            Assess(circuit, Row("E", KeroseneDrum))
                .Equipment[0]
                .Threats.Single(threat => threat.Id == Thinning.Id)
                .LeaksPerYear!.Value;

        // The second wall is there in both cases, so that the circuit has the same to learn from.
        var whole = RiskOf(With(new Circuit(), "A", 0).WithWall(Circuit.Pipe("B"), 10.5, 9.5, 8.5, 7.4 + differenceMm));
        var split = RiskOf(With(With(new Circuit(), "A", 0), "B", differenceMm));

        Assert.InRange(whole, 1e-5, 0.1);
        Assert.InRange(split / whole, 1, most);
    }

    [Fact]
    public void A_task_of_thinning_stays_open_on_a_plan_until_the_walls_no_longer_call_for_it()
    {
        static EquipmentAssessment Drum(params double[] readings) =>
            Assess(new Circuit().WithWall(Circuit.Pipe("A").On("E"), readings), Row("E", KeroseneDrum)).Equipment[0];
        var (worn, sound) = (Drum(10, 8.5, 7, 5.5), Drum(10, 10, 9.9, 9.9));
        var due = worn.Tasks.Single(task => task.Id == Thinning.Id).Date;

        Assert.Equal(Outcomes.Open, TaskOutcomes.OfThinning(worn, null, isWorkedOn: true));
        Assert.Equal(Outcomes.Open, TaskOutcomes.OfThinning(worn, due, isWorkedOn: true));
        Assert.Equal(Outcomes.Done, TaskOutcomes.OfThinning(worn, due.AddDays(-1), isWorkedOn: true));
        Assert.Equal(Outcomes.Done, TaskOutcomes.OfThinning(sound, null, isWorkedOn: true));
        Assert.Equal(Outcomes.Cancelled, TaskOutcomes.OfThinning(sound, null, isWorkedOn: false));
    }

    [Fact]
    public void A_walls_leaks_are_next_years_failures_among_those_that_have_not_failed()
    {
        var wall = Assess(new Circuit().WithWall(Circuit.Pipe("A").On("E"), 10, 8.7, 7.4, 6.25))
            .Walls.Single(one => one.Id == "A");
        var (now, next) = (wall.FailureProbability!.Value, wall.Outlook[0].FailureProbability);

        Assert.InRange(now, 0.01, 0.9);
        Assert.Equal((next - now) / (1 - now), wall.Leak!.Chances[0], 1e-3);
        Assert.False(wall.Leak.IsByBurst);
    }

    [Fact]
    public void Equipment_without_walls_is_never_low_and_a_sound_one_has_a_tenth_of_the_generic_frequency()
    {
        var circuit = new Circuit()
            .Emptied()
            .WithWall(Circuit.Pipe("A").On("Read") with { MinimumMm = 1 }, 12, 12, 11.9, 11.9);
        var equipment = Assess(circuit, Row("Unread", "failure_cost=100"), Row("Read", "failure_cost=100"))
            .Equipment.ToDictionary(piece => piece.Id);

        Assert.Equal(RiskLevel.Medium, equipment["Unread"].Level);
        Assert.Contains(EquipmentFlags.ThinningUnknown, equipment["Unread"].Flags);
        Assert.DoesNotContain(EquipmentFlags.ThinningUnknown, equipment["Read"].Flags);
        Assert.Equal(3.06e-6, equipment["Read"].LeaksPerYear, 1e-12);
    }

    [Fact]
    public void An_id_in_two_units_is_two_pieces_and_a_wall_without_a_unit_makes_no_third()
    {
        ComponentDetails In(string id, string? unit) => Circuit.Pipe(id).On("E").WithAttribute("process_unit", unit);
        var circuit = new Circuit()
            .Emptied()
            .WithWall(In("A", "Crude"), 11, 10)
            .WithWall(In("B", "Coker"), 11, 10)
            .WithWall(In("C", null), 11, 10);

        Assert.Equal(2, Assess(circuit).Equipment.Count);
        var (walls, equipment) = Assess(circuit, Row("E", KeroseneDrum, "process_unit=Crude"));
        Assert.Equal([("Coker", 1), ("Crude", 2)], equipment.Select(piece => (piece.ProcessUnit, piece.Walls)).Order());
        Assert.All(equipment, piece => Assert.Contains(EquipmentFlags.OtherPlace, piece.Flags));
        Assert.True(walls.Single(wall => wall.Id == "B").Risk!.ConsequenceIsDefault);
    }

    [Fact]
    public void Totals_add_equipment_in_service_and_say_what_they_leave_out()
    {
        EquipmentRow[] rows =
        [
            Row("Big", "failure_cost=9100; process_unit=Crude"),
            .. Enumerable.Range(0, 9).Select(number => Row($"E{number}", "failure_cost=100; process_unit=Coker")),
            Row("Blank", "process_unit=Coker"),
            Row("Gone", "failure_cost=1e9; retired=2020-01-01"),
        ];

        var risk = EquipmentRanking.Summarise(Assess(new Circuit().Emptied(), rows).Equipment, null, Circuit.Today);

        Assert.Equal((11, 1), (risk.Total.Equipment, risk.Total.WithoutConsequence));
        Assert.Equal(3.06e-6 * 10_000, risk.Total.RiskPerYear!.Value, 1e-12);
        Assert.Equal(0.91, risk.Total.WorstTenthShare!.Value, 1e-12);
        Assert.Equal(["Crude", "Coker"], risk.ProcessUnits.Select(total => total.Part.ProcessUnit));
        Assert.Equal(("Blank", "Gone"), (risk.Equipment[0].Id, risk.Equipment[^1].Id));
    }

    [Fact]
    public void Gaps_come_in_the_order_in_which_they_could_change_the_ranking()
    {
        EquipmentRow[] rows =
        [
            Row("Known", KeroseneDrum),
            Row("Sour", KeroseneDrum, "fluid=sour gas; phase=gas; inventory_kg=300; group_inventory_kg=300"),
            Row("Water", KeroseneDrum, "fluid=water; detection="),
            Row("Blank"),
        ];

        var gaps = EquipmentRanking
            .Summarise(Assess(new Circuit().Emptied(), rows).Equipment, null, Circuit.Today)
            .Gaps.Where(gap => gap.Column is "fluid" or "toxic_fraction" or "detection")
            .ToList();

        Assert.Equal(["Blank", "Sour", "Water"], gaps.Select(gap => gap.Place.Equipment));
        Assert.Equal((1, 2), (gaps[1].HighestPlace, gaps[1].LowestPlace));
    }

    [Fact]
    public void A_change_bears_on_its_piece_and_on_the_groups_that_it_leaves_and_joins()
    {
        var list = EquipmentList.Of([
            Row("A", "inventory_group=1"),
            Row("B", "inventory_group=1"),
            Row("C", "inventory_group=2"),
            Row("D", "inventory_group=3"),
            Row("E"),
        ]);

        Assert.Equal(
            ["A", "B", "C"],
            list.With([Row("A", "inventory_group=2"), Row("D", "inventory_group=3")]).AffectedSince(list).Order()
        );
    }

    [Fact]
    public void A_what_if_tries_other_cells_on_the_equipment_and_its_walls()
    {
        var plant = new Circuit()
            .WithWall(Circuit.Pipe("A").On("E"), 10, 9, 8)
            .Plant()
            .Under(EquipmentList.Of([Row("E", KeroseneDrum), Row("F", KeroseneDrum)]));
        var replay = new WhatIfReplay(
            new Scenario { Equipment = [Row("E", "fluid=water")] },
            new WhatIfBasis(ModelVersion.Newest, plant.Equipment, [], Circuit.Today),
            ModelVersion.Newest
        );

        replay.Add(plant.Circuit("C"));
        var report = replay.Report("live");

        Assert.Equal(("A", 1), (Assert.Single(report.Changes).Old.Component, report.Later));
        Assert.Equal(("E", false), (Assert.Single(report.Equipment).Place.Equipment, report.Equipment[0].IsRise));
    }

    [Fact]
    public void A_second_toxic_does_not_hide_the_fluids_own()
    {
        static double Cost(string cells) =>
            Listed.Assess(Listed.KeroseneDrum, "fluid=sour gas; phase=gas", cells).Consequence!.Cost.Total;

        Assert.Equal(Cost(""), Cost("toxic=ammonia; toxic_fraction=0.01"));
    }

    [Fact]
    public void Walls_hold_an_operating_pressure_that_exceeds_the_design_pressure() =>
        Assert.Equal(
            3.5,
            Listed
                .Plant("{}", Listed.Row("E", "pressure_mpa=0.35; operating_pressure_mpa=3.5"))
                .BasisOf("E")!
                .Data.PressureMpa
        );
}
