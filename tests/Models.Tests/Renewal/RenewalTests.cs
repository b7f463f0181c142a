using MathNet.Numerics.Distributions;
using RbiPlatform.Models.Renewal;
using RbiPlatform.Models.Tests.GammaProcess;

namespace RbiPlatform.Models.Tests.Renewal;

public sealed class RenewalTests
{
    private static readonly RenewalCosts DryerCosts = new(10_000, 50_000, 1_000_000);

    [Theory]
    [InlineData(0.15, 1.0, 4.5, 11.268, 30)]
    [InlineData(0.4, 0.5, 3.0, 5.0, 4)]
    [InlineData(0.2, 2.0, 2.0, 4.0, 1)]
    [InlineData(0.3, 0.7, 3.0, 3.5, 7)]
    public void The_cost_per_year_matches_simulated_lives(
        double rate,
        double cov,
        double allowance,
        double margin,
        int interval
    )
    {
        var random = new Random(1);
        double cost = 0,
            years = 0;
        for (var life = 0; life < 150_000; life++)
        {
            var loss = 0.0;
            for (var year = 1; ; year++)
            {
                loss += Gamma.Sample(random, 1 / (cov * cov), 1 / (rate * cov * cov));
                years++;
                if (loss > margin)
                {
                    cost += DryerCosts.Failure;
                    break;
                }

                if (year % interval != 0)
                {
                    continue;
                }

                var isReplaced = loss > allowance;
                cost += DryerCosts.Inspection + (isReplaced ? DryerCosts.Replacement : 0);
                if (isReplaced)
                {
                    break;
                }
            }
        }

        Assert.Equal(
            cost / years,
            RenewalCycle.CostPerYear(rate, cov, allowance, margin, DryerCosts, 60)[interval - 1],
            0.015 * cost / years
        );
    }

    [Fact]
    public void The_dryers_curve_is_flat_from_29_to_37_years_as_in_the_paper()
    {
        var curve = new CostCurves().Expected(
            GammaPosteriorTests.Dryer.Posterior().RateMixture(),
            1,
            4.5,
            [(11.268, 1)],
            DryerCosts
        );

        Assert.InRange(curve.OptimalYears, 32, 34);
        Assert.True(curve.FlatRange is { FromYears: > 25 and <= 29, ToYears: >= 37 and < 40 }, $"{curve.FlatRange}");
        Assert.Equal(3990.022, curve.CostPerYear[3], 4.0);
        Assert.Equal(1954.524, curve.CostPerYear[49], 10.0);
    }
}
