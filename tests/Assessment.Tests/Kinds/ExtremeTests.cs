using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using RbiPlatform.Assessment.Extremes;
using RbiPlatform.Contracts;
using RbiPlatform.Models.Extremes;

namespace RbiPlatform.Assessment.Tests.Kinds;

public sealed class ExtremeTests
{
    private const double WallMm = 3;
    private const int Tubes = 1_200;

    private static readonly Dictionary<string, Func<Random, double>> Depths = new()
    {
        ["Gumbel"] = random => 0.4 - 0.1 * Math.Log(-Math.Log(random.NextDouble())),
        ["log-normal, 0.3"] = random => LogNormal.Sample(random, Math.Log(0.4), 0.3),
        ["log-normal, 0.5"] = random => LogNormal.Sample(random, Math.Log(0.25), 0.5),
        ["Weibull, 1.2"] = random => Weibull.Sample(random, 1.2, 0.2),
        ["Weibull, 2.5"] = random => Weibull.Sample(random, 2.5, 0.5),
    };

    public static TheoryData<string> Kinds => [.. Depths.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_true_thinnest_tube_lies_below_the_bound_in_at_most_8_of_100_bundles(string kind)
    {
        var random = new Random(12);
        var bundles = Enumerable
            .Range(0, 1_000)
            .Select(_ => Enumerable.Range(0, Tubes).Select(_ => WallMm - Depths[kind](random)).ToArray())
            .Select(walls =>
                (
                    True: walls.Min(),
                    Bound: new ThinnestBlock(walls[..60].Select(mm => Math.Round(mm, 2)), Tubes).Quantile(0.05)
                )
            )
            .ToList();
        var below = bundles.Count(one => one.True < one.Bound) / 1_000.0;
        var depth = bundles.Select(one => (WallMm - one.Bound) / (WallMm - one.True)).Median();

        TestContext.Current.TestOutputHelper!.WriteLine(
            $"{kind}: {below:P1} below, {bundles.Select(one => one.True - one.Bound).Median():0.00} mm apart, {depth:0.00} times as deep."
        );
        Assert.InRange(below, 0, 0.08);
        Assert.InRange(depth, 1, 2.2);
    }

    [Theory]
    [InlineData(-0.287)]
    [InlineData(0)]
    [InlineData(0.25)]
    public void The_free_fit_finds_the_distribution_whose_quantiles_it_is_given(double shape)
    {
        double Quantile(double share) =>
            -Math.Log(1 - share) is var hazard && shape == 0
                ? 2 + 0.1 * Math.Log(hazard)
                : 2 + 0.1 * (1 - Math.Pow(hazard, -shape)) / shape;
        var fit = MinimaDistribution.Fit([
            .. Enumerable.Range(0, 2_000).Select(rank => Quantile((rank + 0.5) / 2_000)),
        ]);

        Assert.Equal(2, fit.Location, 0.0005);
        Assert.Equal(0.1, fit.Scale, 0.0005);
        Assert.Equal(shape, fit.Shape, 0.005);
    }

    [Fact]
    public void Coarse_rounding_moves_the_bound_little_and_raises_no_warning()
    {
        var walls = Gumbel(120);
        var (fine, coarse) = (
            ExtremeEstimates.Of(walls, Tubes, false),
            ExtremeEstimates.Of([.. walls.Select(mm => Math.Round(mm, 1))], Tubes, false)
        );

        Assert.Equal(fine.ThinnestMm.P05, coarse.ThinnestMm.P05, 0.15);
        Assert.Empty(fine.Warnings.Concat(coarse.Warnings));
    }

    [Fact]
    public void Sound_tubes_do_not_hide_the_pitted_ones_and_the_fit_says_that_it_is_bad()
    {
        var mixed = ExtremeEstimates.Of([.. Gumbel(15), .. Enumerable.Repeat(WallMm, 45)], Tubes, false);

        Assert.True(mixed.ThinnestMm.P05 < ExtremeEstimates.Of(Gumbel(15), Tubes / 4, false).ThinnestMm.Median);
        Assert.Contains("fits badly", mixed.Warnings.Single(), StringComparison.Ordinal);
    }

    [Fact]
    public void More_readings_raise_the_bound_and_reading_all_leaves_no_doubt()
    {
        var some = ExtremeEstimates.Of(Gumbel(60), Tubes, false);
        var all = ExtremeEstimates.Of(Gumbel(60), 60, false);
        double[] bounds = [some.ThinnestMm.P05, .. some.MoreReadings.Select(step => step.BoundMm)];

        Assert.Equal(bounds.Order(), bounds);
        Assert.Equal((all.ThinnestReadMm, all.ThinnestReadMm), (all.ThinnestMm.P05, all.ThinnestMm.P95));
    }

    [Theory]
    [InlineData(9, 1, Tubes, "at least 10")]
    [InlineData(30, 0, Tubes, "say nothing of the spread")]
    [InlineData(30, 1, 29, "number of all blocks")]
    public void What_cannot_be_fitted_is_refused(int count, double spread, int blocks, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<RefusedException>(() =>
                    ExtremeEstimates.Of([.. Gumbel(count).Select(mm => 1 + spread * mm)], blocks, false)
                )
                .Message,
            StringComparison.Ordinal
        );

    private static double[] Gumbel(int count) =>
        [.. Enumerable.Range(0, count).Select(rank => 2.5 + 0.1 * Math.Log(-Math.Log(1 - (rank + 0.5) / count)))];
}
