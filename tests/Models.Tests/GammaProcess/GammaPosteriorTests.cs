using CsCheck;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using RbiPlatform.Models.GammaProcess;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Models.Tests.GammaProcess;

public sealed class GammaPosteriorTests
{
    private static readonly RatePrior ApiPrior = RatePrior.WithMedian(RatePrior.ApiShape, 0.1);

    /// <summary>Kallen and van Noortwijk, Table 1, without the reading of 1982.</summary>
    internal static GammaWall Dryer { get; } =
        new(1, ApiPrior, 16.8, 0, [new(9, 15.6, 0.25), new(13, 14.6, 0.25), new(17, 14.2, 0.25), new(21, 13.8, 0.25)]);

    /// <summary>Any parameters, with readings that need not fit them, from a day to 60 years apart.</summary>
    private static Gen<GammaWall> AnyWall =>
        from cov in Log(0.05, 5)
        from shape in Log(2.05, 200)
        from median in Log(0.002, 2)
        from startSd in Gen.OneOf(Gen.Const(0.0), Log(0.005, 1.5))
        from drift in Gen.OneOf(Gen.Const(0.0), Log(0.005, 0.4))
        from steps in Gen.Select(Log(1 / 365.25, 60), Gen.Double[-1, 2.5], Log(0.002, 0.6)).Array[0, 6]
        select new GammaWall(
            cov,
            RatePrior.WithMedian(shape, median),
            20,
            startSd,
            [
                .. steps.Select(
                    (step, k) =>
                        new WallReading(
                            steps[..(k + 1)].Sum(s => s.Item1),
                            20 - steps[..(k + 1)].Sum(s => s.Item2),
                            step.Item3
                        )
                ),
            ]
        )
        {
            Drift = drift,
        };

    [Fact]
    public void The_API_like_prior_puts_half_below_the_estimate_and_four_fifths_below_twice_it()
    {
        Assert.Equal(0.5, InverseGamma.CDF(ApiPrior.Shape, ApiPrior.Scale, 0.1), 1e-9);
        Assert.Equal(0.8, InverseGamma.CDF(ApiPrior.Shape, ApiPrior.Scale, 0.2), 0.002);
    }

    [Fact]
    public void The_dryer_matches_an_independent_quadrature()
    {
        var posterior = Dryer.Posterior();
        Assert.Equal(0.1452585, posterior.MeanRate, 2e-5);
        Assert.Equal(0.03300807, posterior.RateSd, 2e-5);
        Assert.Equal(13.18754, posterior.WallMoments(25).Mean, 5e-4);
        Assert.Equal(0.4029093, posterior.WallMoments(25).Sd, 5e-4);
        Assert.Equal(4.642561e-5, posterior.Margin(MinimumWall.Exactly(5.532)).ProbabilityAt(37), 2e-7);
    }

    [Fact]
    public void Perfect_readings_give_the_closed_form_of_the_last_one()
    {
        var posterior = (
            Dryer with
            {
                Readings = [.. Dryer.Readings.Select(reading => reading with { SdMm = 0 })],
            }
        ).Posterior();
        var shape = ApiPrior.Shape + 21;
        var u = ApiPrior.Scale + 3;

        Assert.Equal(new RatePrior(shape, u), ApiPrior.AfterPerfectReading(21, 3, cov: 1));
        Assert.Equal(u / (shape - 1), posterior.MeanRate, 1e-6);
        Assert.Equal(0.95, InverseGamma.CDF(shape, u, posterior.Rate().P95), 1e-4);
        Assert.Equal(
            SpecialFunctions.BetaRegularized(shape, 20, u / (u + 3.8)),
            posterior.Margin(MinimumWall.Exactly(10)).ProbabilityAt(41),
            1e-5
        );
    }

    [Theory]
    [InlineData(0.7, 0.5, 0.2, 5.0)]
    [InlineData(2.0, 0.3, 0.1, 0.1)]
    [InlineData(0.3, 0.0, 0.3, 3.0)]
    [InlineData(1.0, 0.05, 0.15, 0.5)]
    public void Moments_and_bands_match_importance_sampling_of_the_process(
        double cov,
        double startSd,
        double error,
        double gap
    )
    {
        var wall = new GammaWall(
            cov,
            RatePrior.WithMedian(4, 0.1),
            10,
            startSd,
            [new(6, 9.4, error), new(6 + gap, 9.5 - 0.1 * gap, error), new(6 + 2 * gap, 9.3 - 0.2 * gap, error)]
        );
        var posterior = wall.Posterior();
        var ahead = 11 + 2 * gap;
        var band = posterior.Wall(ahead);
        var rate = posterior.Rate();

        var draws = Simulate(wall, ahead).ToList();
        double Mean(Func<(double Weight, double Rate, double Wall), double> of) =>
            draws.Sum(draw => draw.Weight * of(draw)) / draws.Sum(draw => draw.Weight);
        Assert.Equal(Mean(draw => draw.Rate), rate.Mean, 0.02 * rate.Sd);
        Assert.Equal(Mean(draw => draw.Wall), band.Mean, 0.02 * band.Sd);
        Assert.Equal(0.05, Mean(draw => draw.Wall < band.P05 ? 1 : 0), 0.004);
        Assert.Equal(0.05, Mean(draw => draw.Wall > band.P95 ? 1 : 0), 0.004);
        Assert.Equal(0.05, Mean(draw => draw.Rate > rate.P95 ? 1 : 0), 0.004);
    }

    [Fact]
    public void An_uncertain_minimum_averages_the_probabilities_of_exact_ones()
    {
        var posterior = Dryer.Posterior();
        var steps = Enumerable.Range(-500, 1_300).Select(i => i / 100.0);
        var expected = steps.Sum(z =>
            0.01
            * Normal.PDF(0, 1, z)
            * posterior.Margin(MinimumWall.Exactly(5.532 * Math.Exp(0.2 * z))).ProbabilityAt(37)
        );
        Assert.Equal(expected, posterior.Margin(new(5.532, 0.2, 0)).ProbabilityAt(37), 0.01 * expected);
    }

    [Fact]
    public void A_vanishing_drift_gives_nearly_the_plain_posterior()
    {
        var wall = Dryer with { Cov = 0.4, StartSdMm = 0.3 };
        var plain = wall.Posterior();
        var drifting = (wall with { Drift = 1e-6 }).Posterior();
        Assert.Equal(plain.MeanRate, drifting.MeanRate, 0.15 * plain.RateSd);
        Assert.Equal(plain.Wall(30).Mean, drifting.Wall(30).Mean, 0.15 * plain.Wall(30).Sd);
        Assert.Equal(plain.Wall(30).Sd, drifting.Wall(30).Sd, 0.1 * plain.Wall(30).Sd);
    }

    [Fact]
    public void Results_are_finite_and_ordered_for_gaps_from_a_day_to_sixty_years() => AnyWall.ForAll(300, wall =>
        {
            var posterior = wall.Posterior();
            foreach (
                var spread in (Spread[])
                    [
                        posterior.Rate(),
                        posterior.Wall(posterior.LastReadingYears + 1 / 365.25),
                        posterior.Wall(posterior.LastReadingYears + 60),
                    ]
            )
            {
                Assert.True(double.IsFinite(spread.Mean + spread.Sd + spread.P05 + spread.P95), $"{spread}");
                Assert.True(spread.P05 <= spread.P95 + 0.01 * spread.Sd, $"{spread}");
            }
        });

    [Fact]
    public void The_failure_probability_never_falls_with_time() =>
        Gen.Select(AnyWall, Gen.Double[1, 20], Gen.Bool.Select(uncertain => uncertain ? 0.2 : 0))
            .ForAll(300, x =>
            {
                var posterior = x.Item1.Posterior();
                var margin = posterior.Margin(new(x.Item2, x.Item3, 0));
                var path = Enumerable
                    .Range(0, 40)
                    .Select(i => margin.ProbabilityAt(posterior.LastReadingYears + (Math.Pow(1.3, i) - 1) / 365.25))
                    .ToList();
                Assert.All(path, probability => Assert.InRange(probability, 0, 1));
                Assert.All(path.Zip(path.Skip(1)), pair =>
                    Assert.True(pair.Second >= pair.First * (1 - 1e-9), $"{pair}")
                );
            });

    private static Gen<double> Log(double least, double most) =>
        Gen.Int[0, 1_000_000].Select(i => least * Math.Pow(most / least, i / 1e6));

    private static IEnumerable<(double Weight, double Rate, double Wall)> Simulate(GammaWall wall, double ahead)
    {
        var random = new Random(1);
        var square = wall.Cov * wall.Cov;
        for (var draw = 0; draw < 400_000; draw++)
        {
            var rate = wall.Rate.Scale / Gamma.Sample(random, wall.Rate.Shape, 1);
            var mm = Normal.Sample(random, wall.StartMm, wall.StartSdMm);
            var years = 0.0;
            var weight = 1.0;
            foreach (var reading in wall.Readings)
            {
                mm -= Gamma.Sample(random, (reading.Years - years) / square, 1 / (rate * square));
                years = reading.Years;
                weight = weight * Normal.PDF(mm, reading.SdMm, reading.ThicknessMm);
            }

            yield return (weight, rate, mm - Gamma.Sample(random, (ahead - years) / square, 1 / (rate * square)));
        }
    }
}
