using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using RbiPlatform.Models.Numerics;
using RbiPlatform.Models.Robust;
using RbiPlatform.Models.Robust.Listings;
using RbiPlatform.Models.Scoring;

namespace RbiPlatform.Models.Tests.Robust;

public sealed class ListingMathematicsTests
{
    [Fact]
    public void A_normal_cut_at_its_mean_has_the_moments_of_the_half_normal()
    {
        var half = TruncatedNormal.Above(limit: 3, mean: 3, variance: 4);

        Assert.Equal(0.5, half.Chance, 1e-12);
        Assert.Equal(3 + 2 * Math.Sqrt(2 / Math.PI), half.Mean, 1e-12);
        Assert.Equal(4 * (1 - 2 / Math.PI), half.Variance, 1e-12);
    }

    [Fact]
    public void A_limit_far_out_in_the_tail_still_gives_numbers()
    {
        var tail = TruncatedNormal.Below(limit: -100, mean: 0, variance: 1);

        Assert.InRange(tail.Chance, double.Epsilon, 1e-14);
        Assert.InRange(tail.Mean, -101, -100);
        Assert.InRange(tail.Variance, 1e-4, 0.02);
    }

    [Fact]
    public void A_wall_that_was_not_listed_has_the_moments_of_simulated_walls_that_were_not()
    {
        const int Draws = 400_000;
        var random = new Random(1);
        var unlisted = Enumerable
            .Range(0, Draws)
            .Select(_ => Normal.Sample(random, 0.1, 0.02))
            .Select(rate => (Rate: rate, Wall: 10 - 40 * (rate - 0.1) + Normal.Sample(random, 0, 0.6)))
            .Where(one => Normal.Sample(random, one.Wall, 0.9) > 10.8)
            .ToList();
        var (walls, rates) = (unlisted.ConvertAll(one => one.Wall), unlisted.ConvertAll(one => one.Rate));

        var run = new RunLook(0, SoundMm: 12, ListedBelowMm: 10.8, ErrorVariance: 0.81, IsSelective: true);
        var before = new WallAndRate(10, 0.1, 1, 0.0004, -0.016);
        var (chance, state) = run.GivenShallow(before);

        Assert.Equal((double)unlisted.Count / Draws, chance, 0.003);
        Assert.Equal(1 - chance, run.ChanceOfThreshold(before), 1e-12);
        Assert.Equal(walls.Mean(), state.WallMm, 0.01);
        Assert.Equal(rates.Mean(), state.Rate, 2e-4);
        Assert.Equal(1, state.WallVariance / walls.Variance(), 0.02);
        Assert.Equal(1, state.RateVariance / rates.Variance(), 0.02);
        Assert.Equal(1, state.Covariance / walls.Covariance(rates), 0.02);
    }

    [Fact]
    public void The_forecast_of_a_listed_reading_is_cut_off_at_the_threshold()
    {
        // A wall of 10 ± 0.6 and an error of 0.8 give a reading of 10 ± 1, of which the thinner half is listed.
        var reading = new ReadingDistribution(Spread.Normal(10, 0.6), mm => Normal.CDF(10, 0.6, mm), errorSdMm: 0.8);
        var listed = reading.GivenBelow(10);

        Assert.Equal(10 - Math.Sqrt(2 / Math.PI), listed.Mean, 0.01);
        Assert.Equal(2 * Normal.CDF(0, 1, -1), listed.ProbabilityBelow(9), 0.005);
    }

    [Fact]
    public void A_run_that_reads_shallower_throughout_is_biased_by_nearly_all_of_that()
    {
        // Biases: 2 × 0.04². The median of the deeper 100: π/2 × 2 × 0.08² / 100. Their ratio is 0.941.
        DepthPair[] pairs = [.. Enumerable.Repeat(new DepthPair(0.3, 0.25, ExpectedGrowth: 0), 200)];
        Assert.Equal(-0.05 * 0.941, RunBias.Difference(pairs, 0.08, 0.08), 1e-4);
    }

    [Theory]
    [InlineData(0.02, 0, 0)]
    [InlineData(0.05, 0.015, 0.03)]
    [InlineData(0.3, 0, 0.04)]
    public void Growth_that_is_expected_or_far_beyond_any_bias_is_not_put_down_to_one(
        double deeper,
        double least,
        double most
    )
    {
        DepthPair[] pairs = [.. Enumerable.Repeat(new DepthPair(0.3, 0.3 + deeper, ExpectedGrowth: 0.02), 200)];
        Assert.InRange(RunBias.Difference(pairs, 0.08, 0.08), least - 1e-9, most + 1e-9);
    }
}
