using System.Text.Json;
using RbiPlatform.Assessment.Backtests;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Trials;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Tests.Operating;

/// <summary>The circuit loses 0.15 mm a year, and was last read at the start of 2020. An upset's dose is 2 × 200 days.</summary>
public sealed class ExposureTests
{
    private static readonly DateOnly UpsetDay = new(2020, 3, 1);
    private static readonly EquipmentList Watched = EquipmentList.Empty.With(Run.Chloride);
    private static readonly EquipmentList Upset = Watched.Upset(UpsetDay);

    private readonly Circuit circuit = new();

    public ExposureTests() =>
        Enumerable
            .Range(0, 12)
            .ToList()
            .ForEach(wall => circuit.Register(Circuit.Pipe($"P{wall}") with { MinimumMm = 7 }));

    [Theory]
    [MemberData(nameof(Circuit.EveryModel), MemberType = typeof(Circuit))]
    public void Calm_data_change_nothing(string settings)
    {
        circuit.Settings = settings;

        Assert.Equal(Text(circuit.Assess()), Text(circuit.Assess(Watched.Data(UpsetDay, 200, 19))));
    }

    [Theory]
    [MemberData(nameof(Circuit.EveryModel), MemberType = typeof(Circuit))]
    public void An_upset_widens_the_band_towards_thin_and_brings_the_date_forward_with_its_reason(string settings)
    {
        circuit.Settings = settings;
        var (calm, upset) = (circuit.Assess().Wall(), circuit.Assess(Upset).Wall());

        Assert.InRange(calm.ThicknessMm!.P05 - upset.ThicknessMm!.P05, 0.5, 2);
        Assert.InRange(calm.ThicknessMm.P95 - upset.ThicknessMm.P95, 0, 0.2);
        Assert.True(upset.NextInspection!.Date < calm.NextInspection!.Date);
        Assert.EndsWith(
            "CL was outside its window for 200 days, until 2020-09-16.",
            upset.NextInspection.Reason,
            StringComparison.Ordinal
        );
        Assert.Contains(ComponentFlags.Exposed, upset.Flags);
    }

    [Fact]
    public void The_mean_loss_is_the_rate_times_the_dose_times_the_priors_mean()
    {
        var (calm, upset) = (circuit.Assess().Wall(), circuit.Assess(Upset).Wall());

        // A log-normal about 2 with a factor of 2.5 has the mean 3.04, seven times in ten, and a wall's own spread adds 6%.
        var expected = calm.RateMmPerYear!.Mean * (2 * 200 / 365.25) * (0.7 * 3.04 * 1.06);
        Assert.Equal(1, (calm.ThicknessMm!.Mean - upset.ThicknessMm!.Mean) / expected, 0.08);
        Assert.Equal(1, upset.Exposure!.ExtraLossMm / expected, 0.08);
    }

    [Fact]
    public void An_upset_under_a_doubled_rate_costs_twice_as_much()
    {
        var doubled = new OperatingChange("MOC", UpsetDay, "") { Circuits = ["C"], RateFactor = 2 };
        double LossOf(EquipmentList list) => circuit.Assess(list).Wall().Exposure!.ExtraLossMm;

        Assert.Equal(2, LossOf(Upset.Applying(doubled)) / LossOf(Upset), 0.02);
    }

    [Fact]
    public void Removing_a_window_keeps_what_has_happened_and_counts_no_later_data()
    {
        var stamp = new Stamp(new DateTimeOffset(2020, 11, 1, 0, 0, 0, TimeSpan.Zero), "Erin");
        var removed = Upset.With([new WindowRemoved(Guid.Empty, "CL", "The analyser is gone.", stamp)]);

        Assert.Equal(
            circuit.Assess(Upset).Wall().ThicknessMm,
            circuit.Assess(removed.Data(new DateOnly(2020, 11, 5), 20, 60)).Wall().ThicknessMm
        );
    }

    [Fact]
    public void A_few_clean_readings_relax_the_walls_that_were_not_read()
    {
        var calm = circuit.Assess().Wall();
        var upset = circuit.Assess(Upset);
        Survey(
            upset.Circuits.Single().Response!.ToRead.Select(wall => wall.Component).Union(["P1"]).Except(["P0"]),
            extraMm: 0
        );
        var after = circuit.Assess(Upset);

        Assert.InRange(after.Circuits.Single().Response!.Response, 0, 0.6);
        Assert.True(
            calm.ThicknessMm!.P05 - after.Wall().ThicknessMm!.P05
                < (calm.ThicknessMm.P05 - upset.Wall().ThicknessMm!.P05) / 4
        );
        Assert.Empty(after.Circuits.Single().Response!.ToRead);
    }

    [Fact]
    public void A_survey_teaches_the_response_which_then_moves_the_unread_walls_and_leaves_the_rate_of_the_read_ones()
    {
        var before = circuit.Assess().Wall();
        Survey(Enumerable.Range(1, 11).Select(wall => $"P{wall}"), extraMm: 6 * 0.15 * 400 / 365.25);
        var (blind, taught) = (circuit.Assess(), circuit.Assess(Upset));

        Assert.Equal(6, taught.Circuits.Single().Response!.Response, 1.5);
        Assert.Equal(
            6 * before.RateMmPerYear!.Mean * 400 / 365.25,
            before.ThicknessMm!.Mean - taught.Wall().ThicknessMm!.Mean,
            0.2
        );
        Assert.Empty(taught.Wall("P1").Surprises);
        Assert.InRange(
            taught.Wall("P1").RateMmPerYear!.Mean,
            0.17,
            Math.Min(0.25, blind.Wall("P1").RateMmPerYear!.Mean)
        );
    }

    [Fact]
    public void A_clean_survey_of_one_tag_does_not_clear_another()
    {
        Survey(Enumerable.Range(0, 12).Select(wall => $"P{wall}"), extraMm: 0);
        var both = Upset.With(Run.Chloride with { Id = "FI", Tag = "FI" });
        double LossFrom(string tag) =>
            circuit
                .Assess(both.Upset(Circuit.Today.AddDays(10), tag), new DateOnly(2021, 12, 1))
                .Wall()
                .Exposure!.ExtraLossMm;

        Assert.InRange(LossFrom("CL") / LossFrom("FI"), 0.2, 0.5);
    }

    [Fact]
    public void A_window_on_equipment_moves_only_its_walls()
    {
        circuit.Register(Circuit.Pipe("P0").WithAttribute("equipment", "D-1"));
        var plant = circuit.Assess(
            EquipmentList.Empty.With(Run.Chloride with { Circuits = [], Equipment = ["D-1"] }).Upset(UpsetDay)
        );

        Assert.Equal(["P0"], plant.Components.Where(wall => wall.Exposure is not null).Select(wall => wall.Id));
    }

    [Fact]
    public void A_longer_or_worse_excursion_never_makes_a_wall_look_safer()
    {
        var walls = new[] { (5, 25), (50, 25), (50, 60), (200, 60), (200, 150) }
            .Select(upset =>
                circuit
                    .Assess(Watched.Data(UpsetDay, upset.Item1, upset.Item2).Data(UpsetDay.AddDays(upset.Item1), 5, 10))
                    .Wall()
            )
            .Prepend(circuit.Assess().Wall())
            .ToList();

        Assert.Equal(walls.OrderBy(wall => wall.Horizon!.FailureProbability), walls);
        Assert.Equal(walls.OrderByDescending(wall => wall.NextInspection!.Date), walls);
    }

    [Fact]
    public void A_memo_changes_no_result()
    {
        var history = circuit.Plant().Under(Upset).Circuit("C").WithMemo();
        var stored = ModelVersion.Newest.Update(history, Circuit.Today);
        Survey(["P1", "P2"], extraMm: 0.5);
        var later = circuit.Plant().Under(Upset).Circuit("C");

        Assert.Equal(
            Text(ModelVersion.Newest.Forecast(stored).Components.Select(wall => wall.Figures)),
            Text(
                ModelVersion
                    .Newest.Forecast(ModelVersion.Newest.Recall(history.WithMemo(), stored))
                    .Components.Select(wall => wall.Figures)
            )
        );
        Assert.Equal(
            Text(ModelVersion.Newest.Assess(later, Circuit.Today)),
            Text(ModelVersion.Newest.Assess(later with { Memo = history.Memo }, Circuit.Today))
        );
    }

    [Fact]
    public void The_backtest_scores_the_forecast_with_and_without_the_process_data()
    {
        Survey(Enumerable.Range(0, 12).Select(wall => $"P{wall}"), extraMm: 0.6);
        var scores = Backtester.Run(circuit.Plant().Under(Upset), Circuit.Today).Process!;

        Assert.Equal((1, 60, 60), (scores.Circuits, scores.With.Forecasts, scores.Without.Forecasts));
        Assert.True(scores.With.CrpsMm < scores.Without.CrpsMm && scores.With.BelowBand < scores.Without.BelowBand);
        Assert.Null(Backtester.Run(circuit.Plant().Under(Watched), Circuit.Today).Process);
    }

    [Fact]
    public void On_a_simulated_plant_the_bands_hold_in_upset_circuits_and_stay_narrow_in_calm_ones()
    {
        var groups = UpsetTrials
            .Run(seed: 7, UpsetTrials.UsualCircuits, PlantSettings.Default)
            .Groups.ToDictionary(group => group.Id);
        var (upset, calm) = (groups["upset"], groups["calm"]);

        Assert.InRange(upset.Without.BelowBand, 0.2, 0.29);
        Assert.InRange(upset.With.InBand, 0.85, 1);
        Assert.InRange(upset.With.BelowBand, 0, 0.08);
        Assert.InRange(upset.With.WidthMm / upset.Without.WidthMm, 1, 3);
        Assert.InRange(groups["surveyed"].With.InBand, 0.85, 1);
        Assert.Equal(calm.Without.InBand, calm.With.InBand, 0.01);
        Assert.InRange(calm.With.WidthMm / calm.Without.WidthMm, 0.95, 1.1);
    }

    private static string Text(object result) => JsonSerializer.Serialize(result, ProductJson.Results);

    /// <summary>Today, each wall reads as it was forecast to, less so much.</summary>
    private void Survey(IEnumerable<string> walls, double extraMm)
    {
        var expected = circuit.Assess();
        foreach (var wall in walls)
        {
            circuit.Read(wall, Circuit.Today, Math.Round(expected.Wall(wall).ThicknessMm!.Mean - extraMm, 2));
        }
    }
}
