using System.Text.Json;
using MathNet.Numerics.Statistics;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Simulation;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;

namespace RbiPlatform.Assessment.Tests.Updating;

public sealed class LearningTests
{
    private static readonly PlantRecipe Reference = new(
        Seed: 101,
        Circuits: 100,
        ComponentsPerCircuit: 20,
        Circuit.Today
    )
    {
        Surveys = 5,
        RateDrift = 0.05,
        ReadingSdMm = 0.25,
        SurveyBiasSdMm = 0.1,
    };

    [Fact]
    public void On_a_plant_that_does_not_follow_the_model_bands_are_honest_and_beat_the_long_term_rate()
    {
        var (held, below, errorRatio) = FiveYearsAhead(Reference);
        Assert.InRange(held, 0.86, 0.94);
        Assert.InRange(below, 0, 0.07);
        Assert.InRange(errorRatio, 0, 0.85);
    }

    [Theory]
    [InlineData(101, 5, 3.5, 0.25)]
    [InlineData(102, 3, 5, 0.15)]
    [InlineData(103, 6, 3.5, 0.06)]
    [InlineData(104, 10, 2, 0.15)]
    public void The_robust_model_is_not_too_cautious_on_tidy_records(int seed, int surveys, double years, double error)
    {
        var recipe = Reference with
        {
            Seed = seed,
            Surveys = surveys,
            YearsBetweenSurveys = years,
            ReadingSdMm = error,
            SurveyBiasSdMm = error / 2,
            RateDrift = 0.08,
        };
        var (held, below, errorRatio) = FiveYearsAhead(recipe, Circuit.Robust);

        Assert.InRange(held, 0.86, 0.95);
        Assert.InRange(below, 0, 0.08);
        Assert.InRange(errorRatio, 0, 1);
    }

    [Theory]
    [InlineData(102, 3, 5, 0.15)]
    [InlineData(103, 6, 3.5, 0.06)]
    [InlineData(104, 10, 2, 0.15)]
    public void Bands_stay_honest_with_faster_drift_and_other_habits_of_inspection(
        int seed,
        int surveys,
        double years,
        double error
    )
    {
        var (held, below, errorRatio) = FiveYearsAhead(
            Reference with
            {
                Seed = seed,
                Surveys = surveys,
                YearsBetweenSurveys = years,
                ReadingSdMm = error,
                SurveyBiasSdMm = error / 2,
                RateDrift = 0.08,
            }
        );
        Assert.InRange(held, 0.86, 0.94);
        Assert.InRange(below, 0, 0.07);
        Assert.InRange(errorRatio, 0, 1);
    }

    [Theory]
    [InlineData(0.08)]
    [InlineData(0.3)]
    public void The_reading_error_and_the_starting_wall_are_recovered(double error)
    {
        var plant = new SimulatedPlant(
            Reference with
            {
                Circuits = 1,
                ComponentsPerCircuit = 400,
                ReadingSdMm = error,
                SurveyBiasSdMm = 0,
                RoundingMm = 0.01,
            }
        );
        var learned = ModelVersion
            .Newest.Assess(plant.History(PlantSettings.Parse(Circuit.Gamma)), Circuit.Today)
            .Circuits[0];
        var offsets = plant
            .Register.Select(row => plant.TrueWallMm(row.Id, row.Installed!.Value) - row.NominalMm!.Value)
            .ToList();

        Assert.Equal(error, learned.MeasurementSdMm!.Value, 0.12 * error);
        Assert.Equal(offsets.Mean(), learned.Gamma!.InitialOffsetMm, 0.05);
        Assert.Equal(offsets.StandardDeviation(), learned.Gamma.InitialSdMm, 0.05);
    }

    [Fact]
    public void A_component_without_readings_borrows_its_neighbours_rate()
    {
        var unread = new Circuit().Register(Circuit.Pipe("unread")).Assess("unread");
        Assert.Equal(0.15, unread.RateMmPerYear!.Mean, 0.02);
        Assert.True(unread.ThicknessMm!.Sd > new Circuit().Assess("P0").ThicknessMm!.Sd);
        Assert.Contains(unread.Notes, note => note.Contains("no readings", StringComparison.Ordinal));
    }

    [Fact]
    public void A_given_parameter_is_used_as_given_and_the_rest_are_named_as_learned()
    {
        var summary = new Circuit { Settings = """{"gamma": {"cov": 0.9}}""" }
            .Assess()
            .Circuits[0];
        Assert.Equal(0.9, summary.Gamma!.Cov);
        Assert.DoesNotContain("gamma.cov", summary.Learned);
        Assert.Contains("measurementSdMm", summary.Learned);
    }

    [Fact]
    public void The_gamma_parameters_that_are_shown_reproduce_the_result_as_settings()
    {
        var learned = new Circuit { Settings = Circuit.Gamma }.Assess();
        var settings = JsonSerializer.Serialize(
            new { learned.Circuits[0].MeasurementSdMm, learned.Circuits[0].Gamma },
            ProductJson.Results
        );
        var given = new Circuit { Settings = settings }.Assess();
        Assert.Empty(given.Circuits[0].Learned);
        Assert.Equal(learned.Components.Select(c => c.Horizon), given.Components.Select(c => c.Horizon));
    }

    /// <summary>Over walls whose last reading was above the minimum, since the others would have been replaced.</summary>
    private static (double Held, double Below, double ErrorRatio) FiveYearsAhead(
        PlantRecipe recipe,
        string settings = Circuit.Gamma
    )
    {
        var plant = new SimulatedPlant(recipe);
        var horizon = Circuit.Today.AddYears(5);
        var walls = ModelVersion
            .Newest.Assess(plant.History(PlantSettings.Parse(settings)), Circuit.Today, horizon)
            .Components.Where(c =>
                c.Code.LongTermRateMmPerYear is not null && c.LastReading!.ThicknessMm >= c.MinimumMm
            )
            .Select(c =>
                (
                    Truth: plant.TrueWallMm(c.Id, horizon),
                    Band: c.Horizon!.ThicknessMm,
                    Straight: c.LastReading!.ThicknessMm
                        - c.Code.LongTermRateMmPerYear!.Value * Years.Between(c.LastReading.Date, horizon)
                )
            )
            .ToList();
        var result = (
            walls.Average(w => w.Truth >= w.Band.P05 && w.Truth <= w.Band.P95 ? 1 : 0),
            walls.Average(w => w.Truth < w.Band.P05 ? 1 : 0),
            walls.Select(w => w.Truth - w.Band.Mean).RootMeanSquare()
                / walls.Select(w => w.Truth - w.Straight).RootMeanSquare()
        );
        TestContext.Current.TestOutputHelper?.WriteLine(
            $"Seed {recipe.Seed}: held, below and error ratio are {result}"
        );
        return result;
    }
}
