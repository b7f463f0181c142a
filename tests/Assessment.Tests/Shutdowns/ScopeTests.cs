using CsCheck;
using RbiPlatform.Assessment.Shutdowns;
using RbiPlatform.Assessment.Tests.Threats;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Shutdowns;
using static RbiPlatform.Assessment.Tests.Shutdowns.Turnarounds;

namespace RbiPlatform.Assessment.Tests.Shutdowns;

public sealed class ScopeTests
{
    private const string Sulfide = "sulfide-cracking";
    private const string Valve =
        "kind=relief-valve; installed=2024-01-01; valve_type=conventional; service_severity=mild; failure_cost=1000; demands_per_year=0.001";

    [Fact]
    public void A_drum_is_opened_once_for_all_its_work_and_what_needs_no_shutdown_stays_out()
    {
        var proposal = new Turnarounds(new Piece(Piece.Sour, "opening_cost=7000")).Scope();

        var scope = proposal.Shutdowns[0];
        Assert.Equal(["internal", "hydrogen-cracking", Sulfide], scope.Items.Select(item => item.Id.Task));
        Assert.Equal(
            [("cleaning", 3_000), ("opening", 7_000), ("scaffolding", 2_500)],
            scope.Access.Select(access => (access.Need, access.Cost))
        );
        Assert.Equal(12_500 + scope.Items.Sum(item => item.Cost), scope.Cost);
        Assert.Equal(
            ["2026-06", "2031-06"],
            proposal
                .OnStream.Where(item => item.Id.Task == "external-visual")
                .Select(item => ScopeWording.Month(item, Piece.Today))
        );
        Assert.All(scope.Items, item => Assert.Contains("overdue from", item.IfLeftOut, StringComparison.Ordinal));
    }

    [Fact]
    public void A_valve_that_is_tested_in_the_first_shutdown_comes_due_again_for_the_second()
    {
        var scopes = new Turnarounds(Piece.Bare(Valve)).Scope().Shutdowns;

        Assert.Equal(
            [new DateOnly(2029, 1, 1), First.AddYears(5)],
            scopes.Select(scope => Assert.Single(scope.Items).Due)
        );
        Assert.Equal("valve shop", scopes[1].Items[0].Trade);
    }

    [Fact]
    public void A_tanks_bottom_is_paid_for_once_since_its_next_date_waits_for_its_measurements()
    {
        var scopes = new Turnarounds(Piece.Bare("kind=tank; installed=2020-01-01; bottom_nominal_mm=8"))
            .Scope()
            .Shutdowns;

        Assert.Equal([1, 0], scopes.Select(scope => scope.Items.Count(item => item.Id.Task == "tank-bottom")));
    }

    [Fact]
    public void The_risk_that_inspections_remove_is_what_recording_them_would_remove()
    {
        var piece = new Piece(Piece.Sour);
        var items = new Turnarounds(piece).Scope().Shutdowns[0].Items.Where(one => one.Grade is not null).ToList();
        double Loss() =>
            50_000
            * (
                1
                - Math.Exp(
                    -Enumerable
                        .Range(0, 48)
                        .Sum(month => piece.Assess(First.AddMonths(month).AddDays(15).Iso()).LeaksPerYear / 12)
                )
            );

        var without = Loss();
        items.ForEach(item => piece.Inspect(First.Iso(), item.Id.Task!, item.Grade));

        Assert.InRange(items.Sum(item => item.RiskRemoved) / (without - Loss()), 0.99, 1.01);
        Assert.DoesNotContain(piece.Assess(First.Iso()).Tasks, task => task.Id == Sulfide && task.Date < Second);
    }

    [Fact]
    public void A_finding_is_paid_before_a_limit_and_a_limit_before_the_rest()
    {
        var plant = new Turnarounds(
            new Piece(Piece.Sour)
                .Describe("F", Piece.Harmless, Piece.Insulated)
                .Inspect(Piece.Inspection("2026-01-01", "cui", "B", "damage") with { Equipment = "F" })
        );
        var ample = plant.Scope();
        IEnumerable<string> Grounds(double budget) =>
            plant
                .Scope(budget)
                .Shutdowns.SelectMany(scope => scope.Items)
                .Select(item => item.Ground)
                .Distinct()
                .Order();

        Assert.Equal([WorkGrounds.Finding], Grounds(17_000));
        Assert.Equal([WorkGrounds.Finding, WorkGrounds.Limit], Grounds(ample.BudgetForLimits));
        Assert.Equal([WorkGrounds.Finding, WorkGrounds.Limit, WorkGrounds.Risk], Grounds(ample.Cost));
        Assert.Contains("would pay for all", ScopeWording.Summary(plant.Scope(17_000)), StringComparison.Ordinal);
    }

    [Fact]
    public void A_wall_is_replaced_in_the_last_shutdown_that_it_reaches()
    {
        var scopes = new Turnarounds(new Piece())
            .Wall("below", 4.8)
            .Wall("soon", 5.9)
            .Wall("later", 6.7)
            .Wall("sound", 9.6)
            .Scope()
            .Shutdowns;

        IEnumerable<string> Repairs(int shutdown) =>
            scopes[shutdown]
                .Items.Where(item => item.Id.Kind == WorkKinds.Repair)
                .Select(item => $"{item.Id.Subject} {item.Ground} {item.Cost}");
        Assert.Equal(["below finding 9000", "soon limit 9000"], Repairs(0));
        Assert.Equal(["later limit 9000"], Repairs(1));
    }

    [Fact]
    public void A_pin_holds_whatever_the_budget_and_what_is_pinned_out_comes_up_again()
    {
        var plant = new Turnarounds(new Piece());
        plant.Pins.Add(new ScopePin(First, new WorkId(WorkKinds.Task, "E", "internal"), false, "No crane.", "Erin"));
        plant.Pins.Add(
            new ScopePin(First, new WorkId(WorkKinds.Task, "E", "caustic-cracking"), true, "A carry-over.", "Erin")
        );

        var scopes = plant.Scope(budget: 0).Shutdowns;

        Assert.Equal(("caustic-cracking", "B"), (Assert.Single(scopes[0].Items).Id.Task, scopes[0].Items[0].Grade));
        Assert.Equal("Erin pinned it out: No crane.", Assert.Single(scopes[0].LeftOut).WhyLeftOut);
        Assert.Equal("internal", Assert.Single(scopes[1].LeftOut).Id.Task);
    }

    [Fact]
    public void A_slip_says_what_cannot_wait_and_what_work_on_stream_carries()
    {
        var equipment = new Piece(Piece.Sour, "operating_temperature_c=45", "climate=arid").Describe(
            "V",
            Valve,
            "installed=2022-08-01"
        );
        var plant = new Turnarounds(equipment).Wall("short", 5.5);

        var study = plant.Slip(12);

        string Verdict(string name) =>
            study.Items.Single(item => (item.Work.Id.Task ?? item.Work.Id.Kind) == name).Verdict;
        Assert.Equal(SlipVerdicts.CannotWait, Verdict(WorkKinds.Repair));
        Assert.Equal([SlipVerdicts.OnStream], new[] { Sulfide, "fails-to-open" }.Select(Verdict).Distinct());
        Assert.InRange(study.AddedRiskLeft, 1, study.AddedRisk - 1);
        Assert.True(plant.Slip(6).AddedRisk < study.AddedRisk);
        Assert.DoesNotContain(plant.Slip(1).Items, item => item.Work.Id.Task == "fails-to-open");
    }

    [Fact]
    public void What_is_too_hot_to_inspect_on_stream_is_deferred_only_as_far_as_a_deferral_may_go()
    {
        string Verdict(string hardness) =>
            new Turnarounds(new Piece(Piece.Sour, $"hardness_hb={hardness}"))
                .Slip(6)
                .Items.Single(item => item.Work.Id.Task == Sulfide)
                .Verdict;

        Assert.Equal((SlipVerdicts.Defer, SlipVerdicts.CannotWait), (Verdict("220"), Verdict("260")));
    }

    [Fact]
    public void No_day_counts_for_two_shutdowns() =>
        Gen.Int[1, 400]
            .Array[1, 5]
            .ForAll(500, gaps =>
            {
                var days = gaps.Select((_, index) => First.AddDays(gaps[..(index + 1)].Sum())).ToList();
                var windows = days.ConvertAll(day => WorkWindows.Of(day, days));

                Assert.All(days.Zip(windows), one => Assert.True(one.Second.Holds(one.First)));
                Assert.All(windows.Zip(windows.Skip(1)), pair => Assert.True(pair.First.To < pair.Second.From));
            });
}
