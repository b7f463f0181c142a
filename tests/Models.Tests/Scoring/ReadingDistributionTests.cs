using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using RbiPlatform.Models.Numerics;
using RbiPlatform.Models.Scoring;

namespace RbiPlatform.Models.Tests.Scoring;

public sealed class ReadingDistributionTests
{
    /// <summary>A standard normal forecast scores 0.233695 at its mean, 0.602441 one sd out and 2.436575 three out.</summary>
    [Theory]
    [InlineData(0.4, 0.3, 0, 0.233695)]
    [InlineData(0.3, 0.4, 1, 0.602441)]
    [InlineData(0.4, 0.3, -3, 2.436575)]
    [InlineData(1e-9, 0.5, 1, 0.602441)]
    public void A_normal_wall_with_a_normal_error_scores_as_one_normal(
        double wallSd,
        double errorSd,
        double z,
        double score
    )
    {
        var forecast = new ReadingDistribution(Spread.Normal(8, wallSd), mm => Normal.CDF(8, wallSd, mm), errorSd);
        Assert.Equal(0.5 * score, forecast.Crps(8 + 0.5 * z), 1e-4);
        Assert.Equal(Normal.CDF(0, 1, z), forecast.ProbabilityBelow(8 + 0.5 * z), 1e-4);
    }

    [Theory]
    [InlineData(6)]
    [InlineData(8.5)]
    [InlineData(9.6)]
    public void A_skewed_wall_read_perfectly_scores_as_the_integral_that_defines_the_score(double reading)
    {
        var loss = new Gamma(3, 2);
        double Below(double mm) => mm >= 10 ? 1 : 1 - loss.CumulativeDistribution(10 - mm);
        var forecast = new ReadingDistribution(new(8.5, loss.StdDev, 10 - 3.1479, 10 - 0.4088), Below, 0);
        var integral =
            Integrate.OnClosedInterval(mm => Math.Pow(Below(mm), 2), -10, reading)
            + Integrate.OnClosedInterval(mm => Math.Pow(1 - Below(mm), 2), reading, 10);

        Assert.Equal(integral, forecast.Crps(reading), 0.01);
        Assert.Equal(Below(reading), forecast.ProbabilityBelow(reading), 0.015);
    }
}
