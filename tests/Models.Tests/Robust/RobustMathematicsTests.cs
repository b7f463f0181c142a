using CsCheck;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using RbiPlatform.Models.Numerics;
using RbiPlatform.Models.Robust;
using RbiPlatform.Models.Robust.Learning;

namespace RbiPlatform.Models.Tests.Robust;

public sealed class RobustMathematicsTests
{
    private static readonly ProcessNoise ProcessNoise = new(Cov: 0.4, Drift: 0.06);
    private static readonly WallAndRate Known = new(
        WallMm: 10,
        Rate: 0.2,
        WallVariance: 0.01,
        RateVariance: 0.0016,
        Covariance: -0.002
    );

    [Fact]
    public void A_step_has_the_moments_of_simulated_walls()
    {
        var random = new Random(1);
        var scale = Math.Sqrt(0.04 + 0.0016 + 0.0001);
        (double Wall, double Rate) Simulate(int _)
        {
            var rate = Normal.Sample(random, 0.2, 0.04);
            var wall = 10 - 1.25 * (rate - 0.2) + Normal.Sample(random, 0, Math.Sqrt(0.01 - 0.0025));
            for (var step = 0; step < 50; step++)
            {
                var next = rate + Normal.Sample(random, 0, 0.06 * scale * Math.Sqrt(0.1));
                wall -= 0.1 * (rate + next) / 2 + Normal.Sample(random, 0, 0.4 * scale * Math.Sqrt(0.1));
                rate = next;
            }

            return (wall, rate);
        }

        var draws = Enumerable.Range(0, 40_000).Select(Simulate).ToList();
        var after = Known.After(new Stretch(5, 5), ProcessNoise);

        Assert.Equal(draws.Average(draw => draw.Wall), after.WallMm, 0.005);
        Assert.Equal(draws.Select(draw => draw.Wall).Variance(), after.WallVariance, 0.002);
        Assert.Equal(draws.Select(draw => draw.Rate).Variance(), after.RateVariance, 5e-5);
        Assert.Equal(
            draws.Select(draw => draw.Wall).Covariance(draws.Select(draw => draw.Rate)),
            after.Covariance,
            3e-4
        );
    }

    [Fact]
    public void A_reading_updates_as_the_matrix_form_does()
    {
        var prior = Matrix<double>.Build.DenseOfArray(
            new[,]
            {
                { 0.01, -0.002 },
                { -0.002, 0.0016 },
            }
        );
        var posterior = (prior.Inverse() + Matrix<double>.Build.DenseOfDiagonalArray([1 / 0.0225, 0])).Inverse();
        var mean =
            posterior
            * (prior.Solve(Vector<double>.Build.Dense([10, 0.2])) + Vector<double>.Build.Dense([9.7 / 0.0225, 0]));
        var state = Known.Given(9.7, 0.0225);

        Assert.Equal(
            [mean[0], mean[1], posterior[0, 0], posterior[1, 1], posterior[0, 1]],
            [state.WallMm, state.Rate, state.WallVariance, state.RateVariance, state.Covariance],
            (a, b) => Math.Abs(a - b) < 1e-10
        );
    }

    [Fact]
    public void Reducing_a_mixture_keeps_its_mean_and_variance() =>
        Gen.Select(Gen.Double[0.01, 1], Gen.Double[5, 12], Gen.Double[0.01, 0.5], (weight, mm, variance) =>
                new Hypothesis(weight, Known with { WallMm = mm, WallVariance = variance })
            )
            .List[1, 60]
            .ForAll(50, all =>
            {
                static (double Mean, double Sd) Moments(List<Hypothesis> parts) =>
                    new NormalMixture([
                        .. parts.Select(part => new WeightedNormal(
                            part.Weight / parts.Sum(one => one.Weight),
                            part.State.WallMm,
                            Math.Sqrt(part.State.WallVariance)
                        )),
                    ]).Moments();

                var reduced = MixtureReduction.Reduce(all, most: 5, alike: 1);

                Assert.InRange(reduced.Count, 1, 5);
                Assert.Equal(Moments(all).Mean, Moments(reduced).Mean, 1e-9);
                Assert.Equal(Moments(all).Sd, Moments(reduced).Sd, 1e-9);
            });

    [Fact]
    public void Leaving_a_place_out_equals_never_having_had_it()
    {
        SampledWall Wall(int place) =>
            new(
                place,
                new WallEvidence(
                    new WallRecord(0, 10, [new Survey(1826, 9.6 - 0.2 * place), new Survey(3652, 9 - 0.4 * place)])
                ),
                0.1
            );
        var hyperparameters = new Hyperparameters(
            new RobustParameters([new MeasuringMethod("hand", 0.16)]),
            [0.16],
            0.4,
            1,
            Pace.Steady
        );
        var all = new RateGrid([Wall(0), Wall(1), Wall(2), Wall(3)], hyperparameters, null, 1);
        var others = new RateGrid([Wall(0), Wall(1), Wall(3)], hyperparameters, null, 1);

        Assert.Equal(others.LogMarginalLikelihood(null), all.LogMarginalLikelihood(without: 2), 1e-9);
        Assert.Equal(others.LogRate(null).Mean, all.LogRate(without: 2).Mean, 1e-9);
        Assert.Equal(others.LogRate(null).Sd, all.LogRate(without: 2).Sd, 1e-9);
    }

    [Fact]
    public void Effects_are_weighed_as_by_the_full_normal_densities()
    {
        Effect[] effects = [new([1, -0.5], 0.1, 0, 0.2), new([0.3, 1], 0.2, 0.4, 0.1)];
        var noise = Matrix<double>.Build.DenseOfArray(
            new[,]
            {
                { 0.02, 0.005 },
                { 0.005, 0.03 },
            }
        );
        var seen = Vector<double>.Build.Dense([0.4, 0.2]);
        double Weight(params Effect[] present)
        {
            Vector<double> Pattern(Effect effect) => Vector<double>.Build.Dense(effect.Pattern);
            var covariance = present.Aggregate(noise, (sum, effect) =>
                sum + effect.Variance * Pattern(effect).OuterProduct(Pattern(effect))
            );
            var miss = present.Aggregate(seen, (rest, effect) => rest - effect.Mean * Pattern(effect));
            var odds = present.Aggregate(1.0, (product, effect) => product * effect.Chance / (1 - effect.Chance));
            return odds * Math.Exp(-miss * covariance.Solve(miss) / 2) / Math.Sqrt(covariance.Determinant());
        }

        var total = Weight() + Weight(effects[0]) + Weight(effects[1]) + Weight(effects);
        var (found, logEvidence) = EffectSearch.Weigh(
            [.. seen.Select(mm => new RoundResidual(0, 1, 2, 0.5, mm, 0))],
            noise,
            effects
        );

        Assert.Equal((Weight(effects[0]) + Weight(effects)) / total, found[0].Chance, 1e-12);
        Assert.Equal((Weight(effects[1]) + Weight(effects)) / total, found[1].Chance, 1e-12);
        Assert.Equal(Math.Log(total * Math.Sqrt(noise.Determinant())), logEvidence, 1e-12);
    }

    [Fact]
    public void The_failure_probability_is_the_walls_distribution_until_the_mean_passes_and_never_falls()
    {
        var mixture = new WallMixture([new Hypothesis(1, Known)], ProcessNoise, Pace.Steady, AgeYears: 10);
        double[] probabilities =
        [
            .. Enumerable.Range(0, 400).Select(step => mixture.FailureProbability(7, step / 2.0)),
        ];

        Assert.Equal(mixture.Wall(5).ProbabilityBelow(7), mixture.FailureProbability(7, 5), 1e-12);
        Assert.All(probabilities.Zip(probabilities.Skip(1)), pair => Assert.True(pair.Second >= pair.First - 1e-15));
    }

    [Fact]
    public void A_rising_probability_keeps_its_peak()
    {
        var rising = new RisingProbability(years => years * Math.Exp(-years / 3) / 10);

        Assert.Equal(0.1 * Math.Exp(-1 / 3.0), rising.At(1), 1e-12);
        Assert.Equal(0.3 / Math.E, rising.At(20), 1e-8);
    }
}
