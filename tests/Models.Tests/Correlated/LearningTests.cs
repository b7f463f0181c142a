using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using RbiPlatform.Models.Correlated;
using RbiPlatform.Models.Correlated.Checks;
using RbiPlatform.Models.Correlated.Learning;
using static RbiPlatform.Models.Tests.Correlated.Circuits;

namespace RbiPlatform.Models.Tests.Correlated;

public class LearningTests
{
    [Fact]
    public void A_second_difference_has_the_corrected_variance_of_Randells_equation_7()
    {
        const double k = 0.7,
            l = 2.9;
        var model = Model(1, Independent);
        var z = SecondDifference.Of(model, [new(0, 6 - l, 8), new(0, 6 - k, 7.5), new(0, 6, 7.6)]).Single();

        Assert.Equal((k * (7.6 - 8)) - (l * (7.6 - 7.5)), z.Value(new(model)), 1e-12);
        Assert.Equal(
            (k * k * l * (l - k) * (l - k) / 3 * 0.0003)
                + (k * l * (l - k) * 0.05)
                + (2 * ((l * l) - (k * l) + (k * k)) * 0.0256),
            z.Covariance(z, new(model)),
            1e-12
        );
    }

    [Fact]
    public void The_adjusted_variance_is_the_mean_squared_error_of_the_adjusted_mean()
    {
        const double mean = 0.05,
            variance = 0.0005,
            covariance = 0.0003;
        var random = new Random(4);
        var model = Model(30, Independent);
        double Positive(double m, double v) => Gamma.Sample(random, m * m / v, m / v);
        var trials = Enumerable
            .Range(0, 600)
            .Select(_ =>
            {
                var truth = Positive(mean, covariance);
                var readings = Enumerable
                    .Range(0, 30)
                    .SelectMany(location =>
                        Surveys(
                                Model(
                                    1,
                                    Independent with
                                    {
                                        LevelVariancePerYear = Positive(truth, variance - covariance),
                                    }
                                ),
                                5,
                                1,
                                random.Next()
                            )
                            .Select(r => r with { Location = location })
                    );
                var adjusted = new VarianceLearning(model, readings, variance, covariance).Adjust();
                return (Error: adjusted.Mean - truth, adjusted.Variance);
            })
            .ToList();

        Assert.InRange(trials.Average(trial => trial.Variance) / covariance, 0.1, 0.6);
        Assert.InRange(
            trials.Average(trial => trial.Error * trial.Error) / trials.Average(trial => trial.Variance),
            0.8,
            1.2
        );
        Assert.InRange(trials.Select(trial => trial.Error).Mean(), -0.0015, 0.0015);
    }

    [Fact]
    public void Readings_on_perfect_lines_leave_the_learned_variance_positive()
    {
        Observation[] straight =
        [
            .. from location in Enumerable.Range(0, 50)
            from year in Enumerable.Range(1, 6)
            select new Observation(location, year, 8 - (0.1 * year)),
        ];
        Assert.InRange(new VarianceLearning(Model(50, Independent), straight, 0.01, 0.01).Adjust().Mean, 1e-6, 0.005);
    }

    [Fact]
    public void A_further_reading_teaches_the_variance_only_where_two_came_before()
    {
        var learning = new VarianceLearning(
            Model(2, Independent),
            [new(0, 1, 8), new(0, 3, 7.7), new(1, 3, 7.7)],
            0.0005,
            0.0003
        );
        Assert.True(learning.PrecisionFrom(0, 6) > 0);
        Assert.Equal(0, learning.PrecisionFrom(1, 6));
    }

    [Fact]
    public void Parameters_that_are_left_out_are_learned_in_spite_of_wild_readings()
    {
        var truth = Model(
            50,
            Parameters with
            {
                MeasurementSdMm = 0.3,
                LevelVariancePerYear = 0.002,
                InitialRateVariance = 0.02,
            }
        );
        var readings = Surveys(truth, 8, 1, seed: 6);
        readings[120] = readings[120] with { ThicknessMm = 1.4 };
        readings[333] = readings[333] with { ThicknessMm = 70 };
        FreeParameter[] free =
        [
            FreeParameter.MeasurementSd,
            FreeParameter.LevelVariancePerYear,
            FreeParameter.InitialRateVariance,
        ];

        var learned = ParameterLearning.Learn(truth.Layout, truth.Locations, readings, Parameters, free);

        Assert.InRange(learned.MeasurementSdMm, 0.26, 0.34);
        Assert.InRange(learned.InitialRateVariance, 0.01, 0.04);
        Assert.InRange(learned.LevelVariancePerYear, 0, 0.02);
        Assert.Equal(Parameters.InitialLevelVariance, learned.InitialLevelVariance);
    }

    [Theory]
    [InlineData(1, "Good")]
    [InlineData(0.15, "Overconfident")]
    [InlineData(10, "Cautious")]
    public void The_diagnostics_tell_a_right_model_from_one_too_sure_or_too_unsure(double factor, string verdict)
    {
        var truth = Model(60, Independent);
        var believed = Independent with
        {
            MeasurementSdMm = 0.16 * Math.Sqrt(factor),
            InitialLevelVariance = 0.04 * factor,
            InitialRateVariance = 0.004 * factor,
            LevelVariancePerYear = 0.05 * factor,
        };

        var checks = FitChecks.Of(
            WallUpdate.Of(truth.With(believed), Surveys(truth, 6, 0.9, seed: 1), holdSurprises: false)
        );

        Assert.Equal(
            [verdict, verdict, verdict],
            [$"{checks.Standardised.Fit}", $"{checks.Multivariate.Fit}", $"{checks.Differencing.Fit}"]
        );
        Assert.InRange(checks.Multivariate.Ratio * factor, 0.8, 1.25);
    }

    [Fact]
    public void The_sensitivity_table_points_to_the_belief_that_is_wrong()
    {
        var truth = Model(60, Parameters with { LevelVariancePerYear = 0.15, RateVariancePerYear = 0.0009 });

        var table = Sensitivity.Table(
            WallUpdate.Of(truth.With(Parameters), Surveys(truth, 6, 1, seed: 9), holdSurprises: false),
            15
        );

        var best = table.MaxBy(row => row.LogLikelihoodGain)!;
        Assert.Equal((7, "Drift variances x3", Fit.Good), (table.Length, best.Change, best.Checks.Multivariate.Fit));
        Assert.True(best.ForecastSdRatio > 1.3);
    }
}
