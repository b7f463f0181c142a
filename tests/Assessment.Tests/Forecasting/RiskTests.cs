using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Tests.Forecasting;

public sealed class RiskTests
{
    private static readonly ComponentDetails Designed = Circuit.Pipe("P0") with
    {
        MinimumMm = null,
        PressureMpa = 5,
        DiameterMm = 300,
        AllowableStressMpa = 138,
    };

    [Theory]
    [InlineData(1e-5, 5e3, 1, "A", RiskLevel.Low)]
    [InlineData(5e-3, 5e5, 3, "C", RiskLevel.Medium)]
    [InlineData(5e-2, 5e5, 4, "C", RiskLevel.MediumHigh)]
    [InlineData(0.5, 2e7, 5, "E", RiskLevel.High)]
    public void Risk_is_probability_times_consequence_and_has_a_cell(
        double probability,
        double cost,
        int row,
        string column,
        RiskLevel level
    )
    {
        var risk = RiskMatrix.Place(
            probability,
            RiskMatrix.ConsequenceOf(new("P") { FailureCost = cost }, new()),
            new()
        );
        Assert.Equal(
            (probability * cost, row, column, level),
            (risk.Value, risk.ProbabilityCategory, risk.ConsequenceCategory, risk.Level)
        );
    }

    [Fact]
    public void The_bounds_of_the_matrix_can_be_edited()
    {
        var settings = PlantSettings
            .Parse("""{"risk": {"consequenceBounds": [1, 2, 3, 4], "probabilityBounds": [0.1, 0.2, 0.3, 0.4]}}""")
            .Plant;
        var risk = RiskMatrix.Place(
            0.15,
            RiskMatrix.ConsequenceOf(new("P") { FailureCost = 3.5 }, settings),
            settings.Risk
        );
        Assert.Equal((2, "D"), (risk.ProbabilityCategory, risk.ConsequenceCategory));
    }

    [Fact]
    public void Design_data_give_the_minimum_unless_the_structural_one_is_more()
    {
        Assert.Equal(1500 / 280.0, new Circuit().Register(Designed).Assess("P0").MinimumMm!.Value, 1e-9);
        Assert.Equal(6.5, new Circuit().Register(Designed with { StructuralMinimumMm = 6.5 }).Assess("P0").MinimumMm);
        Assert.Contains(new Circuit().Register(Designed with { MinimumMm = 3 }).Assess("P0").Notes, note =>
            note.Contains("design code requires", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Uncertain_strength_and_pressure_raise_a_small_failure_probability()
    {
        var burst = Designed with
        {
            AllowableStressMpa = null,
            PressureMpa = 12,
            YieldStrengthMpa = 206.84,
            TensileStrengthMpa = 413.69,
        };
        var uncertain = new Circuit().Register(burst).Assess("P0");
        var exact = new Circuit { Settings = """{"limitState": {"strengthCov": 0, "pressureCov": 0}}""" }
            .Register(burst)
            .Assess("P0");

        Assert.Equal(12 * 300 / (2 * 341.2915), uncertain.MinimumMm!.Value, 1e-6);
        Assert.Equal(MinimumSources.Burst, uncertain.MinimumSource);
        Assert.True(uncertain.BurstProbability > 10 * exact.BurstProbability);
        Assert.True(uncertain.Horizon!.FailureProbability >= uncertain.BurstProbability);
        Assert.Equal(uncertain.Code.DamageFactor!.Value * 3.06e-5, uncertain.Code.FailuresPerYear!.Value, 1e-12);
    }

    [Fact]
    public void The_median_life_ends_when_failure_is_as_likely_as_not()
    {
        var circuit = new Circuit();
        var end = Years.After(Circuit.Today, circuit.Assess("P0").RemainingLifeYears!.Median!.Value);
        Assert.Equal(0.5, circuit.Assess("P0", end).FailureProbability!.Value, 0.001);
    }

    [Fact]
    public void With_readings_alone_the_first_is_the_baseline()
    {
        var bare = new Circuit().Register(new("P0") { Circuit = "C" }).Assess("P0");
        Assert.Equal(new Circuit().Assess("P0").ThicknessMm!.Mean, bare.ThicknessMm!.Mean, 0.1);
        Assert.Null(bare.Horizon!.FailureProbability);
        Assert.Contains(bare.Notes, note => note.Contains("baseline", StringComparison.Ordinal));
    }
}
