using MathNet.Numerics.Distributions;
using RbiPlatform.Models.Correlated;
using RbiPlatform.Models.Correlated.Simulation;
using RbiPlatform.Models.Design;
using RbiPlatform.Models.Numerics;
using static RbiPlatform.Models.Tests.Correlated.Circuits;

namespace RbiPlatform.Models.Tests.Correlated;

public class SimulationTests
{
    [Theory]
    [InlineData(true, 20)]
    [InlineData(false, 1)]
    public void Independent_walls_fail_as_many_and_identical_walls_as_one(bool independent, int effective)
    {
        var model = Model(20, independent ? Independent : Parameters with { Kernel = [new(1)] });
        var posterior = Plain(model, []);
        var one = posterior.About([new(0, 10)]);
        var mean = one.Mean[0];
        var sd = Math.Sqrt(one.Variance[0]);

        var risk = Risk(posterior, MinimumWall.Exactly(mean - (2 * sd)));

        Assert.Equal(
            1 - Math.Pow(Normal.CDF(0, 1, 2), effective),
            risk.AnyBelowMinimum!.Value,
            4 * risk.StandardError!.Value
        );
        Assert.Equal(Normal.InvCDF(mean, sd, 1 - Math.Pow(0.95, 1.0 / effective)), risk.ThinnestMm.P05, 0.05);
    }

    [Fact]
    public void A_risk_too_small_for_the_draws_is_not_reported_as_zero() =>
        Assert.InRange(Risk(Plain(Model(20), []), MinimumWall.Exactly(0.5)).AnyBelowMinimum!.Value, 1e-12, 1e-6);

    [Fact]
    public void The_same_seed_gives_the_same_draws_and_no_minimum_gives_no_probability()
    {
        var posterior = Plain(Model(20), []);
        Assert.Equal(Risk(posterior, null).Thinnest, Risk(posterior, null).Thinnest);
        Assert.Null(Risk(posterior, null).AnyBelowMinimum);
    }

    [Fact]
    public void A_thinner_scheme_disagrees_more_with_full_inspection_but_is_right_on_average()
    {
        var model = Model(24);
        var posterior = Plain(model, []);
        var space = DesignSpace.Of(posterior, model.Everywhere(9), model.Everywhere(10));
        var walls = posterior.Covariance(posterior.About(model.Everywhere(10)));
        SchemeTrial Trial(int every) =>
            SchemeTrial.Run(
                space.Readings,
                space.Link,
                walls,
                [.. space.Mean.Select(mean => mean - 4.2)],
                [.. Enumerable.Range(0, 24).Where(i => i % every == 0)],
                0.1,
                600,
                seed: 1
            );

        SchemeTrial full = Trial(1),
            half = Trial(2),
            sparse = Trial(12);

        Assert.Equal((0, 0), (full.MissedAlarms, full.FalseAlarms));
        Assert.InRange(half.MissedAlarms + half.FalseAlarms, 1, sparse.MissedAlarms + sparse.FalseAlarms - 1);
        Assert.Equal(600, sparse.MissedAlarms + sparse.FalseAlarms + sparse.TrueAlarms + sparse.TrueAllClears);
        Assert.Equal(
            Risk(posterior, MinimumWall.Exactly(4.2)).AnyBelowMinimum!.Value,
            sparse.Risks.Average(risk => risk.Scheme),
            0.03
        );
    }

    private static SystemRisk Risk(WallPosterior posterior, MinimumWall? minimum) =>
        SystemRisk.Simulate(
            posterior,
            posterior.Model.Everywhere(10),
            [.. posterior.Model.Locations.Select(_ => minimum)],
            20_000,
            seed: 1
        );
}
