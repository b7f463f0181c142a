using CsCheck;
using RbiPlatform.Assessment.Kinds.ReliefValves;
using RbiPlatform.Assessment.Tests.Threats;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Tests.Kinds;

public sealed class ReliefValveTests
{
    private const string Threat = "fails-to-open";
    private const string Cells =
        "kind=PSV; valve_type=conventional; service_severity=severe; installed=2018-06-01; set_pressure_mpa=2";

    [Theory]
    [InlineData(2.2, 17.8596)]
    [InlineData(2.21, 13.2314)]
    public void The_pop_pressure_decides_the_test_and_the_life_is_that_of_the_standards_example(
        double pop,
        double life
    ) =>
        Assert.Equal(
            life,
            Valve().Inspect(Test("2024-06-01", pop)).Threat(Threat).CharacteristicLifeYears!.Value,
            0.01
        );

    [Fact]
    public void A_pass_never_shortens_the_life_and_a_fail_never_lengthens_it() =>
        Gen.Select(Gen.Double[0.5, 60], Gen.Double[0, 80], Gen.Char['A', 'C'])
            .Sample(
                (life, years, grade) =>
                    new ValveLife(life) is var before
                    && before.After(years, grade, hasPassed: true).CharacteristicYears is var passed and < 200
                    && passed >= life
                    && before.After(years, grade, hasPassed: false).CharacteristicYears is var failed and > 0
                    && failed <= life,
                seed: "0000000000a1",
                iter: 2_000
            );

    [Fact]
    public void A_failed_test_is_a_finding_until_an_overhaul_and_halves_the_interval_until_a_pass()
    {
        var valve = Valve("demands_per_year=0.001").Inspect(Test("2022-06-01", 2.6));
        Assert.Equal((RiskLevel.High, 0.001), (valve.Assess().Level, valve.Assess().LeaksPerYear));

        valve.Work("2022-06-11", "overhauled");
        Assert.Empty(valve.Assess().Findings);
        Assert.Equal(Piece.Day("2024-06-10"), valve.Task(Threat).Date);

        Assert.Equal(Piece.Day("2029-06-01"), valve.Inspect(Test("2024-06-01", 2)).Task(Threat).Date);
    }

    [Fact]
    public void The_repair_of_a_failure_is_no_second_failure()
    {
        var valve = Valve().Inspect(Test("2024-06-01", 2.6)).Inspect("2025-12-01", Threat, null, "repaired");

        Assert.Equal(13.2314, valve.Threat(Threat).CharacteristicLifeYears!.Value, 0.01);
    }

    [Fact]
    public void Only_an_overhaul_restarts_its_age()
    {
        var valve = Valve("demands_per_year=0.5").Inspect(Test("2024-06-01", 2));
        double Expected(double years) => 0.5 * (1 - Math.Exp(-Math.Pow(years / 17.8596, 1.8)));

        Assert.Equal(Expected(8), valve.Assess().LeaksPerYear, 1e-4);
        Assert.Equal(Expected(2), valve.Work("2024-06-01", "overhauled").Assess().LeaksPerYear, 1e-4);
    }

    [Theory]
    [InlineData("demands_per_year=0.001", "2023-06-01")]
    [InlineData("demands_per_year=0.001; clean_service=yes", "2023-06-01")]
    [InlineData("demands_per_year=0.001; clean_service=yes; service_severity=mild", "2028-06-01")]
    [InlineData("demands_per_year=0.1", "2020-12-19")]
    public void It_is_due_at_the_codes_interval_or_when_it_passes_its_target(string cells, string due) =>
        Assert.Equal(Piece.Day(due).DayNumber, Valve(cells).Task(Threat).Date.DayNumber, tolerance: 3.0);

    [Fact]
    public void Its_consequence_is_that_of_what_it_protects_and_without_that_it_is_never_low()
    {
        var valve = Valve("demands_per_year=0.00001; failure_cost=100").Describe("D-1", Piece.Harmless);
        Assert.Equal(RiskLevel.Medium, valve.Assess().Level);

        var known = valve.Describe("E", "protects=D-1").Assess();
        Assert.Equal((RiskLevel.Low, 50_000), (known.Level, known.Consequence!.Cost.Total));
        Assert.Contains("E", valve.Plant.WithDependents(["D-1"]));
        Assert.Equal(RiskLevel.Medium, valve.Describe("E", "protects=D-9").Assess().Level);
    }

    [Fact]
    public void A_failure_points_to_the_like_valves_that_have_not_been_tested_since()
    {
        var valves = Valve()
            .Describe("like", Cells)
            .Describe("tested", Cells)
            .Describe("other", Cells, "service_severity=mild")
            .Inspect(Test("2024-06-01", 2.6))
            .Inspect(Test("2024-07-01", 2) with { Equipment = "tested" });
        IEnumerable<string> Named(string id) =>
            valves.Assess(id: id).Panels.Where(panel => panel.Id == "like-valves").SelectMany(panel => panel.Related);

        Assert.Equal(["like"], Named("E"));
        Assert.Equal(["E"], Named("like"));
        Assert.Empty(Named("tested").Concat(Named("other")));
        Assert.Contains("like", valves.Plant.WithDependents(["E"]));
    }

    [Fact]
    public void No_finding_may_deny_the_pressures_and_nobody_can_rule_the_threat_out()
    {
        Assert.Throws<RefusedException>(() => Valve().Inspect(Test("2024-06-01", 2.6) with { Finding = "pass" }));
        var wronglySet = Test("2024-06-01", 3) with
        {
            Values = Piece.Values(("set_pressure_mpa", 3), ("pop_pressure_mpa", 3)),
        };
        Assert.Single(Valve().Inspect(wronglySet).Assess().Findings);
        Assert.Throws<RefusedException>(() => Valve().Judge(Threat, Verdicts.RuledOut));
        Assert.Throws<RefusedException>(() => Valve().Judge("cui", Verdicts.Credible));
    }

    private static Piece Valve(string cells = "") => Piece.Bare(Cells).Describe("E", cells);

    private static EquipmentInspection Test(string day, double popMpa) =>
        Piece.Inspection(day, "", null, "") with
        {
            Technique = "bench test",
            Values = Piece.Values(("pop_pressure_mpa", popMpa)),
        };
}
