using MathNet.Numerics;
using RbiPlatform.Models.Robust;

namespace RbiPlatform.Models.Tests.Robust;

public sealed class SpeedUpMathematicsTests
{
    private static readonly Pace Doubling = new(1, ReferenceYears: 10) { DoublingYears = 4 };
    private static readonly Hypothesis[] Known = [new(1, new WallAndRate(10, 0.2, 0.01, 0.0016, -0.002))];
    private static readonly WallMixture Steady = new(Known, new ProcessNoise(0.4, 0.06), Pace.Steady, AgeYears: 10);
    private static readonly WallMixture Faster = Steady with { Pace = Doubling };

    [Fact]
    public void The_rate_doubles_in_each_doubling_time() =>
        Assert.Equal([0.5, 1, 2, 8], [Doubling.At(6), Doubling.At(10), Doubling.At(14), Doubling.At(22)]);

    [Theory]
    [InlineData(0, 7)]
    [InlineData(-3, 25)]
    [InlineData(80, 100)]
    public void The_paced_years_are_the_integral_of_the_rate(double from, double to)
    {
        var integral = MathNet.Numerics.Integration.SimpsonRule.IntegrateComposite(Doubling.At, from, to, 20_000);
        Assert.Equal(1, Doubling.Between(from, to).PacedYears / integral, 1e-6);
    }

    [Fact]
    public void Failure_never_becomes_less_likely_and_stays_a_number_for_millennia()
    {
        var mixed = Steady with { Rival = new RivalBelief(0.3, Faster) };
        double[] years = [.. Generate.LinearRange(0, 0.25, 60), 200, 8000];
        var chances = Array.ConvertAll(years, at => mixed.FailureProbability(4, at));

        Assert.All(chances.Zip(chances.Skip(1)), pair => Assert.InRange(pair.Second, pair.First - 1e-12, 1));
        Assert.True(double.IsFinite(mixed.Wall(8000).Summary().P05));
    }

    [Fact]
    public void A_rival_course_counts_by_its_probability_from_its_own_day()
    {
        var mixed = Steady with { AgeYears = 12, Rival = new RivalBelief(0.25, Faster) };

        Assert.Equal(
            0.75 * Steady.FailureProbability(6, 6) + 0.25 * Faster.FailureProbability(6, 8),
            mixed.FailureProbability(6, 6),
            1e-12
        );
        Assert.Equal(
            0.75 * Steady.Wall(6).Moments().Mean + 0.25 * Faster.Wall(8).Moments().Mean,
            mixed.Wall(6).Moments().Mean,
            1e-12
        );
        Assert.Equal(0.75 * 0.2 + 0.25 * 0.8, mixed.Rate(6).Moments().Mean, 1e-12);
    }
}
