using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Assessment.Tests.Scheduling;

public sealed class SchedulerTests
{
    private static readonly ComponentDetails Worn = Circuit.Pipe("P0") with { MinimumMm = 7.5 };

    [Fact]
    public void The_risk_limit_falls_on_the_last_day_below_it()
    {
        var plant = new Circuit().Register(Worn).Plant();
        var due = ModelVersion.Newest.Assess(plant, Circuit.Today).Components[0].NextInspection!;
        double On(DateOnly day) =>
            ModelVersion
                .Newest.Assess(plant, Circuit.Today, day)
                .Components.Single(c => c.Id == "P0")
                .Horizon!.FailureProbability!.Value;

        Assert.Equal(DueRule.RiskLimit, due.Rule);
        Assert.InRange(0.01, On(due.Date), On(due.Date.AddDays(1)));
    }

    [Fact]
    public void A_higher_consequence_is_due_sooner()
    {
        var dates = "ABCDE"
            .Select(letter =>
                new Circuit()
                    .Register(Worn with { ConsequenceCategory = $"{letter}" })
                    .Assess("P0")
                    .NextInspection!.Date
            )
            .ToList();
        Assert.All(dates.Zip(dates.Skip(1)), pair => Assert.True(pair.Second < pair.First));
    }

    [Theory]
    [InlineData(1, null, 5)]
    [InlineData(1, 8.0, 5)]
    [InlineData(2, 3.0, 3)]
    [InlineData(null, null, 10)]
    [InlineData(null, 12.0, 12)]
    public void A_sound_wall_waits_for_its_maximum_interval(int? pipingClass, double? statutory, double years)
    {
        var due = new Circuit()
            .Register(
                Circuit.Pipe("P0") with
                {
                    MinimumMm = 2,
                    PipingClass = pipingClass,
                    MaximumIntervalYears = statutory,
                }
            )
            .Assess("P0")
            .NextInspection!;
        Assert.Equal((DueRule.MaximumInterval, Years.After(new(2020, 1, 1), years)), (due.Rule, due.Date));
    }

    [Fact]
    public void The_half_life_date_governs_only_when_the_settings_say_so()
    {
        var lenient = Worn with { ConsequenceCategory = "A" };
        var bound = new Circuit { Settings = """{"inspection": {"halfLifeBinding": true}}""" }
            .Register(lenient)
            .Assess("P0");
        Assert.Equal((DueRule.HalfLife, bound.Code.DueDate), (bound.NextInspection!.Rule, bound.NextInspection.Date));
        Assert.True(new Circuit().Register(lenient).Assess("P0").NextInspection!.Date > bound.Code.DueDate);
    }

    [Fact]
    public void The_cost_optimum_is_the_cheapest_wait_from_the_last_survey_and_is_never_overdue()
    {
        var circuit = new Circuit
        {
            Settings = """{"costs": {"inspection": 10000, "replacement": 50000, "failure": 1000000}}""",
        }.Register(Circuit.Pipe("P0") with { MinimumMm = 3, CorrosionAllowanceMm = 3, MaximumIntervalYears = 50 });
        var posterior = Updater.Update(circuit.Plant().Circuit("C"), Circuit.Today);
        var wall = new DatedForecast(posterior.Components[0].Belief!.Forecast(), MinimumWall.Exactly(3));
        double CostPerYear(DateOnly date) =>
            (10_000 + 1e6 * wall.FailureProbability(date)!.Value) / Years.Between(new(2020, 1, 1), date);
        var advice = circuit.Assess("P0").NextInspection!;

        Assert.Equal(DueRule.CostOptimum, advice.Rule);
        Assert.All((int[])[-90, 90], days =>
            Assert.True(CostPerYear(advice.Date) < CostPerYear(advice.Date.AddDays(days)))
        );
        Assert.Equal(
            (DueRule.CostOptimum, advice.Date.AddDays(40)),
            (
                circuit.Assess("P0", advice.Date.AddDays(40)).NextInspection!.Rule,
                circuit.Assess("P0", advice.Date.AddDays(40)).NextInspection!.Date
            )
        );
        Assert.Contains(
            "corrosion_allowance_mm",
            Assert
                .Throws<RefusedException>(() => IntervalAnalysis.Study(posterior.Components[1], posterior.Settings))
                .Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_deferral_shows_its_added_risk_and_lapses_with_the_next_reading()
    {
        var circuit = new Circuit().Register(Worn with { FailureCost = 500_000 });
        var due = circuit.Assess("P0").NextInspection!.Date;
        var until = due.AddDays(90);
        var atDeferral = ModelVersion
            .Newest.Assess(circuit.Plant(), Circuit.Today, until)
            .Components.Single(c => c.Id == "P0")
            .Horizon!.FailureProbability!.Value;
        var deferred = circuit
            .Change(new("P0", ChangeKind.Defer, "No scaffold.") { Date = until })
            .Assess("P0")
            .NextInspection!;

        Assert.Equal((DueRule.Deferred, until, due), (deferred.Rule, deferred.Date, deferred.Deferral!.From));
        Assert.Equal((atDeferral - 0.01) * 500_000, deferred.Deferral.AddedRisk!.Value, 50.0);
        Assert.Equal(atDeferral, deferred.Deferral.FailureProbability!.Value, 1e-9);
        Assert.Null(circuit.Read("P0", Circuit.Today, 8.8).Assess("P0").NextInspection!.Deferral);
    }

    [Fact]
    public void What_cannot_be_assessed_leads_the_plan_and_unknown_risk_is_not_low()
    {
        var plant = new Circuit()
            .Register(new("bare") { Circuit = "C" })
            .Register(Circuit.Pipe("P5") with { MinimumMm = null })
            .Assess();
        Assert.Equal(["bare", "P5"], plant.Components.Take(2).Select(component => component.Id));
        Assert.Equal(
            (DueRule.NotAssessed, Circuit.Today),
            (plant.Components[0].NextInspection!.Rule, plant.Components[0].NextInspection!.Date)
        );
        Assert.Null(plant.Components[1].Risk);
        Assert.Contains(plant.Components[1].Notes, note => note.Contains("minimum_mm", StringComparison.Ordinal));
    }
}
