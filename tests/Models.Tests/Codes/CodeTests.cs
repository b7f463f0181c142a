using RbiPlatform.Models.Codes;

namespace RbiPlatform.Models.Tests.Codes;

public sealed class CodeTests
{
    [Fact]
    public void B31_3_gives_the_worked_minimum() =>
        Assert.Equal(0.394552, PressureMinimum.Pipe(660, 12.75, 13_000, 0.8, 1, 0.4), 1e-6);

    [Fact]
    public void ASME_VIII_gives_the_shell_and_both_heads()
    {
        Assert.Equal(2000 / 116.1, PressureMinimum.Shell(2, 2000, 138, 0.85), 1e-9);
        Assert.Equal(4000 / 234.2, PressureMinimum.EllipsoidalHead(2, 2000, 138, 0.85), 1e-9);
        Assert.Equal(2000 / 234.2, PressureMinimum.Sphere(2, 2000, 138, 0.85), 1e-9);
        Assert.Throws<ModelRefusedException>(() => PressureMinimum.Shell(320, 2000, 138, 0.85));
    }

    [Fact]
    public void The_dryer_bursts_at_a_loss_of_11_268_mm()
    {
        var strength = PressureMinimum.BurstStrength(206.84, 413.69);
        Assert.Equal(341.29, strength, 0.005);
        Assert.Equal(11.268, 16.8 - PressureMinimum.Burst(3.2, 1180, strength, 0.05, 0.2).StatedMm, 5e-4);
    }

    [Theory]
    [InlineData('B', 0, 1356.57)]
    [InlineData('B', 1, 361.478)]
    [InlineData('A', 1, 67.672)]
    [InlineData('E', 3, 1356.57)]
    public void The_damage_factor_matches_the_worked_values(char grade, int inspections, double expected) =>
        Assert.Equal(
            expected,
            ThinningDamageFactor.Compute(0.25, 0.3, RateConfidence.Low, grade, inspections),
            1e-5 * expected
        );

    [Fact]
    public void The_damage_factor_has_a_floor() =>
        Assert.Equal(0.1, ThinningDamageFactor.Compute(0, 0.01, RateConfidence.High, 'A', 3));

    [Fact]
    public void The_larger_rate_governs_and_the_thinnest_reading_of_a_day_counts()
    {
        var rates = CodeRates.From([(10, 8.4), (0, 10), (8, 9), (10, 8.6)])!;
        Assert.Equal(0.16, rates.LongTerm, 1e-12);
        Assert.Equal(0.3, rates.ShortTerm, 1e-12);
        Assert.Equal(8, rates.RemainingLifeYears(6)!.Value, 1e-9);
        Assert.Equal(0, rates.RemainingLifeYears(8.5));
    }

    [Fact]
    public void One_day_gives_no_rate_and_no_loss_gives_no_finite_life()
    {
        Assert.Null(CodeRates.From([(3, 9), (3, 8)]));
        Assert.Null(CodeRates.From([(0, 9), (5, 9.1)])!.RemainingLifeYears(4));
    }

    [Theory]
    [InlineData(30.0, 1, 5.0)]
    [InlineData(30.0, null, 10.0)]
    [InlineData(9.0, 2, 4.5)]
    [InlineData(3.0, 2, 2.0)]
    [InlineData(1.5, 3, 1.5)]
    [InlineData(null, 1, 5.0)]
    public void The_interval_follows_the_half_life_rule(double? life, int? pipingClass, double expected) =>
        Assert.Equal(expected, CodeRates.IntervalYears(life, CodeRates.MaximumIntervalYears(pipingClass)));
}
