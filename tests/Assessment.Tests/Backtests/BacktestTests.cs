using RbiPlatform.Assessment.Backtests;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Simulation;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Validation;

namespace RbiPlatform.Assessment.Tests.Backtests;

public sealed class BacktestTests
{
    /// <summary>The second circuit is large enough for one fit to serve several days.</summary>
    [Theory]
    [InlineData(6, 1)]
    [InlineData(28, 5)]
    public void A_later_reading_cannot_change_an_earlier_forecast(int components, int daysInSurvey)
    {
        var plant = new SimulatedPlant(new(Seed: 7, Circuits: 1, components, Circuit.Today) { Coverage = 1 });
        Reading[] readings =
        [
            .. plant.Readings.Select(
                (reading, i) => reading with { Date = reading.Date.AddDays(-(i / 6 % daysInSurvey)) }
            ),
        ];
        var cut = readings
            .Select(reading => reading.Date)
            .Distinct()
            .Order()
            .ElementAt(4 * daysInSurvey + daysInSurvey / 2);
        Dictionary<(string, string), (double, double?)> Forecasts(IEnumerable<Reading> history, bool withScores) =>
            Backtester
                .Run(PlantHistory.From(plant.Register, history, PlantSettings.Default), Circuit.Today)
                .Readings.Where(reading => reading.Date <= cut)
                .SelectMany(reading => reading.Forecasts, (reading, made) => (reading.Id, made.Key, made.Value))
                .ToDictionary(
                    made => (made.Id, made.Key),
                    made => (made.Value.ExpectedMm, withScores ? made.Value.Percentile : null)
                );
        Reading Thinned(Reading reading, bool thin) =>
            thin ? reading with { ThicknessMm = reading.ThicknessMm - 0.8 } : reading;

        var whole = Forecasts(readings, withScores: true);
        var expected = whole.ToDictionary(made => made.Key, made => (made.Value.Item1, (double?)null));
        Assert.True(whole.Count > 4 * 3 * components);
        Assert.Equal(whole, Forecasts(readings.Where(reading => reading.Date <= cut), withScores: true));
        Assert.Equal(
            expected,
            Forecasts(readings.Select(reading => Thinned(reading, reading.Date >= cut)), withScores: false)
        );
        Assert.NotEqual(
            expected,
            Forecasts(readings.Select(reading => Thinned(reading, reading.Id == readings[1].Id)), withScores: false)
        );
    }

    [Theory]
    [InlineData(5, 3, false, 3, 0)]
    [InlineData(5, 401, true, 3, 0.2)]
    [InlineData(61, 3, true, 29, 0.001)]
    public void A_dense_series_takes_part_by_the_medians_of_some_days_and_the_result_says_so(
        int days,
        int readingsInDay,
        bool isSampled,
        int forecasts,
        double aboveThinnestMm
    )
    {
        var readings = Enumerable
            .Range(0, days * readingsInDay)
            .Select(i => new Reading($"r{i}", "S", Circuit.Today.AddDays(-1 - i % days), 9 + 0.001 * (i / days)));

        var backtest = Backtester.Run(
            PlantHistory.From([new ComponentDetails("S")], readings, PlantSettings.Default),
            Circuit.Today
        );

        Assert.Equal(forecasts, backtest.Readings.Count);
        Assert.All(backtest.Readings, reading => Assert.Equal(9 + aboveThinnestMm, reading.ThicknessMm, 1e-9));
        Assert.Equal(isSampled, backtest.Notes.Any(note => note.Contains("evenly spaced", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_models_forecast_is_what_an_assessment_on_the_day_before_gave()
    {
        var day = new DateOnly(2016, 1, 1);
        var made = Backtester
            .Run(new Circuit().Plant(), Circuit.Today)
            .Readings.Single(reading => reading.Id == "P3 2016-01-01");
        foreach (var model in Methods.Models)
        {
            var assessed = ModelVersion.Newest.Assess(
                new Circuit { Settings = $$"""{"model": "{{model}}"}""" }.Plant(),
                day.AddDays(-1),
                day
            );
            Assert.Equal(
                assessed.Components.Single(c => c.Id == "P3").Horizon!.ThicknessMm.Mean,
                made.Forecasts[model].ExpectedMm,
                1e-9
            );
        }
    }

    [Fact]
    public void The_rates_are_scored_as_by_hand_and_every_method_faces_the_same_readings()
    {
        // The long-term rate forecasts 9.2, 8.2 and 7.87, and the short-term rate 9.2, 8.0 and 8.0.
        var backtest = Run(new ComponentDetails("A"), 10, 9.6, 8.8, 8.4, 7.5);
        Assert.All(backtest.Methods, method => Assert.Equal(3, method.Forecasts));
        var longTerm = backtest.Methods[2];
        var shortTerm = backtest.Methods[3];

        double[] longErrors = [9.2 - 8.8, 8.2 - 8.4, 8.4 - 1.6 / 3 - 7.5];
        Assert.Equal(Math.Sqrt(longErrors.Average(error => error * error)), longTerm.RmseMm!.Value, 1e-9);
        Assert.Equal(longErrors.Average(), longTerm.BiasMm!.Value, 1e-9);
        Assert.Equal((0.4 + 0.4 + 0.5) / 3, shortTerm.CrpsMm!.Value, 1e-9);
        Assert.Equal((2 / 3.0, null), (shortTerm.ThinnerThanForecast, shortTerm.Coverage90));
        Assert.Equal(
            (BacktestVerdict.TooFew, "robust"),
            (backtest.Circuits[0].Verdict, backtest.Circuits[0].Recommended)
        );
    }

    [Fact]
    public void A_wall_read_once_has_a_rate_only_from_its_nominal_thickness()
    {
        var withStart = Run(new("A") { Installed = new(1996, 1, 1), NominalMm = 11 }, 10, 9.5);
        Assert.Equal(9, Assert.Single(withStart.Readings).Forecasts[Methods.LongTermRate].ExpectedMm, 1e-9);

        var without = Run(new("A"), 10, 9.5);
        Assert.All(without.Methods, method => Assert.Equal((0, null), (method.Forecasts, method.RmseMm)));
        Assert.Contains("No reading can be forecast", Assert.Single(without.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void Excluded_readings_and_the_first_of_a_new_wall_are_not_forecast()
    {
        var plant = new Circuit().Plant();
        ComponentHistory[] changed =
        [
            plant.Component("P0").With(new ReadingExcluded("P0 2012-01-01", "Wrong spot", Circuit.Stamp))!,
            plant.Component("P1").With(new ComponentReplaced(new(2013, 1, 1), null, "Worn", Circuit.Stamp))!,
        ];
        Assert.Equal(
            ["P0 2008-01-01", "P0 2016-01-01", "P0 2020-01-01", "P1 2008-01-01", "P1 2012-01-01", "P1 2020-01-01"],
            Backtester
                .Run(plant with { Components = changed }, Circuit.Today)
                .Readings.Select(reading => reading.Id)
                .Order()
        );
    }

    [Fact]
    public void A_model_that_refuses_a_circuit_is_named_and_the_totals_keep_to_shared_readings()
    {
        var plant = new SimulatedPlant(
            new(Seed: 3, Circuits: 2, ComponentsPerCircuit: 5, Circuit.Today) { Surveys = 3, Coverage = 1 }
        );
        var settings = PlantSettings.Default.With("CDU-101", """{"dlm": {"kernel": [{"coordinate": "height"}]}}""");
        var backtest = Backtester.Run(plant.History(settings), Circuit.Today);

        Assert.Equal(BacktestVerdict.NotCompared, backtest.Circuits[0].Verdict);
        Assert.Contains("height", backtest.Circuits[0].Reason, StringComparison.Ordinal);
        Assert.Equal([10, 0, 10, 10, 10], backtest.Circuits[0].Methods.Select(method => method.Forecasts));
        Assert.All(backtest.Methods, method => Assert.Equal(10, method.Forecasts));
    }

    [Fact]
    public void On_a_simulated_plant_the_gamma_and_robust_models_are_calibrated_and_beat_both_rates()
    {
        var plant = new SimulatedPlant(new(Seed: 11, Circuits: 10, ComponentsPerCircuit: 12, Circuit.Today));
        var backtest = Backtester.Run(plant.History(), Circuit.Today);
        var methods = backtest.Methods.ToDictionary(method => method.Id);

        foreach (var model in (MethodScore[])[methods[Methods.Gamma], methods[Methods.Robust]])
        {
            Assert.InRange(model.Coverage90!.Value, 0.86, 0.94);
            Assert.All(model.Calibration, point => Assert.Equal(point.Probability, point.Observed, 0.1));
            Assert.True(
                model.RmseMm < methods[Methods.LongTermRate].RmseMm
                    && model.RmseMm < methods[Methods.ShortTermRate].RmseMm
            );
        }

        Assert.Empty(backtest.Warnings);
    }

    [Fact]
    public void A_model_whose_bands_fail_is_warned_of()
    {
        var plant = new SimulatedPlant(new(Seed: 11, Circuits: 1, ComponentsPerCircuit: 30, Circuit.Today));
        var overconfident = PlantSettings
            .Parse(Circuit.PaperGamma)
            .With("""{"measurementSdMm": 0.02, "gamma": {"cov": 0.1}}""");
        var backtest = Backtester.Run(plant.History(overconfident), Circuit.Today);

        Assert.Contains(backtest.Circuits[0].Warnings, warning =>
            warning.Contains("gamma model held only", StringComparison.Ordinal)
        );
        Assert.Contains(backtest.Warnings, warning => warning.Contains("under 0.1%", StringComparison.Ordinal));
        Assert.True(backtest.Methods[0].ThinTail[0] is { Probability: 0.001, Observed: > 0.05 });
    }

    [Fact]
    public void Small_probabilities_are_checked_even_where_the_band_holds()
    {
        double[] percentiles = [.. Enumerable.Range(0, 1000).Select(i => i < 40 ? 1e-5 : (i + 0.5) / 1000)];

        Assert.Contains(
            "40 of 1,000 readings were so thin",
            Assert.Single(BandChecks.Warnings("the model", percentiles)),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(0.05, 0.05, BacktestVerdict.Clear, "dlm")]
    [InlineData(-0.05, -0.05, BacktestVerdict.Clear, "robust")]
    [InlineData(0.15, -0.01, BacktestVerdict.NoClearDifference, "robust")]
    public void The_model_is_changed_only_for_a_gain_that_holds_over_the_surveys(
        double firstGain,
        double laterGain,
        BacktestVerdict verdict,
        string model
    )
    {
        BacktestReading Made(int i) =>
            new(
                $"{i}",
                $"P{i / 4}",
                "C",
                new(2000 + i % 4, 1, 1),
                9,
                Methods.All.ToDictionary(
                    id => id,
                    id => new MethodForecast(
                        9,
                        0.3
                            - (
                                id == Methods.Gamma ? -1
                                : id != Methods.Dlm ? 0
                                : i % 4 == 0 ? firstGain
                                : laterGain
                            ),
                        0.5
                    )
                )
            );
        var advice = Recommendation.For(
            new Circuit().Plant().Circuit("C"),
            new([.. Enumerable.Range(0, 200).Select(Made)], new Dictionary<string, string>())
        );
        Assert.Equal((verdict, model), (advice.Verdict, advice.Recommended));
    }

    /// <summary>Readings every four years from 2000.</summary>
    private static Backtest Run(ComponentDetails details, params double[] walls) =>
        Backtester.Run(
            PlantHistory.From(
                [details],
                walls.Select((mm, i) => new Reading($"{i}", details.Id, new(2000 + 4 * i, 1, 1), mm)),
                PlantSettings.Default
            ),
            Circuit.Today
        );
}
