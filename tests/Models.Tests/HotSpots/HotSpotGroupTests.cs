using CsCheck;
using RbiPlatform.Models.HotSpots;

namespace RbiPlatform.Models.Tests.HotSpots;

public class HotSpotGroupTests
{
    [Theory]
    [InlineData(4.5, 2, 0.3, 9)]
    [InlineData(1, 1, 0.1, 8)]
    [InlineData(0.5, 0.5, 0.05, 9)]
    [InlineData(2, 8, 0.25, 0)]
    public void The_required_count_is_the_thesis_formula(double alpha, double beta, double target, int required) =>
        Assert.Equal(required, new HotSpotGroup(alpha, beta).Required(target));

    [Fact]
    public void Rounding_never_adds_a_hot_spot() =>
        Gen.Select(Gen.Int[1, 100], Gen.Int[1, 100], Gen.Int[1, 99])
            .ForAll(500, x =>
                Assert.Equal(
                    (int)Math.Max(0, Math.Ceiling(10m * x.Item1 / x.Item3 - (x.Item1 + x.Item2) / 10m)),
                    new HotSpotGroup(x.Item1 / 10.0, x.Item2 / 10.0).Required(x.Item3 / 100.0)
                )
            );

    [Theory]
    [InlineData(1.2, 0, 0.09677419, 0.006523056)]
    [InlineData(2, 0, 0.1428571, 0.008163265)]
    [InlineData(4, 0, 0.2222222, 0.009096816)]
    [InlineData(10, 0, 0.3333333, 0.007168459)]
    [InlineData(20, 0, 0.4, 0.004705882)]
    [InlineData(2, 3, 0.3571429, 0.01530612)]
    public void Ten_inspections_give_table_1(double weight, int found, double mean, double variance)
    {
        var belief = new HotSpotGroup(weight, weight).After(10, found);

        Assert.Equal(mean, belief.Mean, 1e-7);
        Assert.Equal(variance, belief.Variance, 1e-8);
    }

    [Theory]
    [InlineData(4.5, 2, 0.8, 12, 1, 0.36287771, 0.01587559, 0.17135192, 0.58501925)]
    [InlineData(0.5, 0.5, 0.6, 20, 0, 0.04041729, 0.00304828, 0.00016470, 0.15360904)]
    [InlineData(1, 1, 1, 100_000, 50_000, 0.5, 0.0000025, 0.4973993, 0.5026007)]
    public void The_belief_agrees_with_quadrature_in_scipy(
        double alpha,
        double beta,
        double detection,
        int inspected,
        int found,
        double mean,
        double variance,
        double p05,
        double p95
    )
    {
        var belief = new HotSpotGroup(alpha, beta, detection).After(inspected, found);

        Assert.Equal(
            [mean, variance, p05, p95],
            [belief.Mean, belief.Variance, belief.Quantile(0.05), belief.Quantile(0.95)],
            (a, b) => Math.Abs(a - b) < 1e-7
        );
    }

    [Fact]
    public void Imperfect_detection_needs_more_and_a_small_group_fewer()
    {
        // By quadrature the mean is 0.3140 after 11 and 0.2977 after 12. In a group of 20, (20 − n)/20 × 4.5/(6.5 + n) is 0.2935 at 5.
        Assert.Equal(12, new HotSpotGroup(4.5, 2, 0.8).Required(0.3));
        Assert.Equal(5, new HotSpotGroup(4.5, 2, 1, 20).Required(0.3));
        Assert.Null(new HotSpotGroup(4.5, 2, 0.3, 6).Required(0.05));
    }

    [Fact]
    public void The_uninspected_hot_spots_of_a_finite_group_are_beta_binomial()
    {
        var counts = new HotSpotGroup(4.5, 2).After(9, 0).UnfoundDistribution(11);

        Assert.Equal([5.98924228e-2, 1.99223926e-1, 1.22456624e-4], [counts[0], counts[3], counts[11]], (a, b) =>
            Math.Abs(a - b) < 1e-9
        );
    }

    [Fact]
    public void Missed_hot_spots_count_among_the_unfound()
    {
        // One hot spot, corroded with probability 1/2 and missed half of the time: a clean result leaves 1/3.
        var belief = new HotSpotGroup(1, 1, 0.5, 1).After(1, 0);

        Assert.Equal([2 / 3.0, 1 / 3.0], belief.UnfoundDistribution(0), (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Equal(1 / 3.0, belief.ExpectedUnfound(0), 1e-12);
    }
}
