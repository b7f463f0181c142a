using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using RbiPlatform.Models.Correlated;
using RbiPlatform.Models.Correlated.Simulation;
using RbiPlatform.Models.Design;
using static RbiPlatform.Models.Tests.Correlated.Circuits;

namespace RbiPlatform.Models.Tests.Design;

public class ReplaceOrLeaveTests
{
    /// <summary>The expected values are the paper's I₁ and I₂, integrated by SciPy, for a minimum of 4 mm.</summary>
    [Theory]
    [InlineData(6, 1, 0.5, 1, 100, 0.2238214576)]
    [InlineData(4.5, 0.8, 0.2, 1, 5, 0.3888307979)]
    [InlineData(9, 1, 0.3, 1, 1e6, 0.0001175815477)]
    [InlineData(3.5, 1, 0.9, 2, 3, 1.842057544)]
    [InlineData(6.33, 1, 0.99, 1, 100, 0.8459239287)]
    public void The_loss_agrees_with_Randells_integrals(
        double mean,
        double sdBefore,
        double sdAfter,
        double replacement,
        double failure,
        double expected
    )
    {
        var decision = new ReplaceOrLeave((4 - mean) / sdBefore, replacement, failure);
        var share = Math.Pow(sdAfter / sdBefore, 2);
        Assert.Equal(expected, decision.Loss(share), 1e-7 * expected);
        Assert.Equal(decision.Value(share), decision.QuickValue(share), 1e-3 * decision.LossUninspected);
    }

    [Theory]
    [InlineData(0, 100, 0)]
    [InlineData(200, 100, 50)]
    public void Inspection_is_worthless_where_there_is_no_choice_to_make(
        double replacement,
        double failure,
        double loss
    ) => Assert.Equal(loss, new ReplaceOrLeave(0, replacement, failure).Loss(0.1), 1e-12);

    [Fact]
    public void Simulated_inspections_and_decisions_cost_what_the_formula_expects()
    {
        const double minimum = 4.6,
            replacement = 1,
            failure = 20;
        var model = Model(6);
        var history = Surveys(model, 2, 0.5, seed: 1);
        var posterior = Plain(model, history);
        int[] design = [0, 3, 4];
        Probe[] read = [.. design.Select(location => new Probe(location, 11))],
            walls = model.Everywhere(14);
        var problem = new DesignProblem(
            DesignSpace.Of(posterior, model.Everywhere(11), walls),
            [.. walls.Select(_ => new Stake(minimum, 0, replacement, failure))]
        );

        var truth = posterior.About([.. read, .. walls]);
        var draws = new GaussianDraws(posterior.Covariance(truth), seed: 2).Next(20_000);
        var random = new Random(3);
        var costs = Enumerable
            .Range(0, draws.Rows)
            .Select(draw =>
            {
                var readings = read.Select(
                    (probe, i) =>
                        new Observation(probe.Location, 11, Normal.Sample(random, truth.Mean[i] + draws[draw, i], 0.16))
                );
                var belief = new WallPosterior(new(model), [.. history, .. readings]).About(walls);
                return Enumerable
                    .Range(0, 6)
                    .Sum(i =>
                    {
                        if (failure * Normal.CDF(belief.Mean[i], Math.Sqrt(belief.Variance[i]), minimum) > replacement)
                        {
                            return replacement;
                        }

                        if (truth.Mean[3 + i] + draws[draw, 3 + i] < minimum)
                        {
                            return failure;
                        }

                        return 0;
                    });
            })
            .ToList();

        var error = costs.StandardDeviation() / Math.Sqrt(costs.Count);
        Assert.Equal(problem.Evaluate(design).ExpectedLoss!.Value, costs.Average(), 3 * error);
        Assert.True(problem.Evaluate([]).ExpectedLoss > costs.Average() + (10 * error));
    }
}
