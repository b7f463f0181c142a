using System.Text.Json;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Trials;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;

namespace RbiPlatform.Assessment.Tests.Trials;

public sealed class TrialTests
{
    private static readonly CircuitSettings Defaults = PlantSettings.Default.Plant;
    private static readonly TrueCircuit Steady = new(TrialPlant.All[0], seed: 12);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Our_policy_keeps_the_dates_of_the_whole_pipeline(bool classMaximum)
    {
        Logbook[] logs =
        [
            .. Steady.Locations.Select(l => new Logbook(
                classMaximum ? l.Details : l.Details with { PipingClass = null, MaximumIntervalYears = 200 }
            )),
        ];
        foreach (var (i, location) in Steady.Locations.Index().Skip(1))
        {
            logs[i].Read(6, location.ReadingMm(0, 6));
            logs[i].Read(10 + i % 5, location.ReadingMm(0, 10 + i % 5));
        }

        logs[1].Replace(11);
        var years = InspectionPolicy.Default.Plan(logs, 14, Defaults).Select(appointment => appointment.Year).ToList();
        var plan = ModelVersion.Newest.Assess(
            new CircuitHistory("C", Defaults, [.. logs.Select(log => log.History)]),
            TrueCircuit.Date(14)
        );
        Assert.Equal(plan.Components.Select(component => TrueCircuit.YearBy(component.NextInspection!.Date)), years);
        Assert.True(years.Distinct().Count() > 4);
    }

    [Theory]
    [InlineData(11.0, 20)] // 0.1 mm a year leaves 50 years, so the class maximum governs.
    [InlineData(9.0, 15)] // 0.3 mm a year leaves 10 years.
    [InlineData(7.2, 12)] // 0.48 mm a year leaves 2.5 years, of which two may pass.
    public void The_half_life_policy_follows_the_code(double readingMm, int due)
    {
        var log = new Logbook(Circuit.Pipe("P") with { RateEstimateMmPerYear = 0.1 });
        log.Read(10, readingMm);
        Assert.Equal(due, InspectionPolicy.Code.Plan([log], 10, Defaults)[0].Year);
    }

    [Fact]
    public void Walls_that_are_never_read_spend_the_rest_of_the_trial_below_their_minimum()
    {
        double YearsBelow(TrueLocation location) =>
            Enumerable
                .Range(0, 30_000)
                .Count(step =>
                    double.Lerp(
                        location.WallMm(0, step / 1_000),
                        location.WallMm(0, step / 1_000 + 1),
                        step % 1_000 / 1e3
                    ) < location.MinimumMm
                ) / 1e3;
        var never = CircuitRun.Of(Steady, new FixedPolicy(100), classMaximum: false, 0.5, Defaults);
        var yearly = CircuitRun.Of(Steady, new FixedPolicy(1), classMaximum: false, 0.5, Defaults);

        Assert.Equal((0, 0), (never.Readings, never.Replacements));
        Assert.Equal(Steady.Locations.Sum(YearsBelow), never.YearsBelowMinimum, 0.02);
        Assert.True(never.YearsBelowMinimum > 5 && yearly.Replacements > 0);
        Assert.Equal((29 * TrueCircuit.Components, 0), (yearly.Readings, yearly.YearsBelowMinimum));
    }

    [Fact]
    public void Plants_share_their_draws_and_differ_only_in_what_they_break()
    {
        var changed = new TrueCircuit(TrialPlant.All.Single(plant => plant.Id == "process-change"), seed: 12).Locations[
            5
        ];
        double LastLoss(TrueLocation location) => location.WallMm(0, 29) - location.WallMm(0, 30);
        Assert.Equal(Steady.Locations[5].ReadingMm(0, 8), changed.ReadingMm(0, 8));
        Assert.Equal(3 * LastLoss(Steady.Locations[5]), LastLoss(changed), 1e-9);
    }

    [Theory]
    [InlineData(2, 1)]
    [InlineData(0.6, 2)]
    [InlineData(0.2, 3)]
    [InlineData(0.05, double.PositiveInfinity)]
    public void A_curve_is_read_between_its_settings_and_never_beyond_them(double yearsBelow, double readings) =>
        Assert.Equal(readings, TradeOff.ReadingsFor([(1, 1), (3, 0.2), (6, 0.1)], yearsBelow), 1e-12);

    [Fact]
    public void The_interval_of_a_mean_is_about_two_standard_errors()
    {
        var estimate = new Resampler(circuits: 400, seed: 1).Of(circuits => circuits.Average(circuit => circuit % 2));
        Assert.Equal(0.5, estimate.Value);
        Assert.Equal(0.5 - 1.96 * 0.025, estimate.Low!.Value, 0.007);
        Assert.Equal(0.5 + 1.96 * 0.025, estimate.High!.Value, 0.007);
    }

    [Fact]
    public void A_seed_gives_the_same_trial_again()
    {
        string Run(int seed) =>
            JsonSerializer.Serialize(Trial.Run(new() { Circuits = 5, Seed = seed }, ["slow"], Defaults).Plants);
        var first = Run(1);
        Assert.Equal(first, Run(1));
        Assert.NotEqual(first, Run(2));
    }
}
