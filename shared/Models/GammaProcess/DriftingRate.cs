using RbiPlatform.Models.GammaProcess.Lattice;

namespace RbiPlatform.Models.GammaProcess;

/// <summary>
/// Our refinement of the paper's model: the mean rate itself wanders, as it does when feed and operation change. The plain model
/// would weigh a reading of twenty years ago like yesterday's, and lag behind a wall whose corrosion has quickened.
/// </summary>
/// <remarks>
/// Earlier readings go through a bank of Kalman filters, one for each starting rate. Their mixture becomes the prior of a plain
/// gamma wall, which takes the last reading exactly and gives the forecast its skew.
/// </remarks>
internal static class DriftingRate
{
    /// <summary>The doubt about the rate to come is that of a forecast this many years long.</summary>
    private const double ForecastYears = 8;

    private const double RateStep = 0.5;

    /// <param name="wall">With at most one reading a day, and none on the first.</param>
    public static GammaPosterior Posterior(GammaWall wall)
    {
        // A random walk's average over the next T years differs from its present value with variance T/3, in steps of a year.
        var lastYears = wall.Readings.Count > 0 ? wall.Readings[^1].Years : 0;
        var (plain, unseenYears) = wall.Readings.Count < 2 ? (wall, lastYears) : (Condensed(wall), 0);
        return LatticeFilter.Run(plain).WithRateDoubt(wall.Drift * wall.Drift * (unseenYears + ForecastYears) / 3) with
        {
            LastReadingYears = lastYears,
        };
    }

    /// <summary>
    /// The plain wall that forecasts the last reading as the filters do. It starts some years before that reading,
    /// which gives its wall and its rate the same covariance.
    /// </summary>
    private static GammaWall Condensed(GammaWall wall)
    {
        var (wallMm, rate, wallVariance, covariance, rateVariance) = BeforeLastReading(wall);
        var prior = RatePrior.WithMoments(Math.Max(rate, Math.Sqrt(rateVariance) / 2), Math.Sqrt(rateVariance));
        var noise = wall.Cov * wall.Cov * (prior.Mean * prior.Mean + rateVariance);
        var longest = 2 * wallVariance / (noise + Math.Sqrt(noise * noise + 4 * rateVariance * wallVariance));
        var years = Math.Max(1e-4, Math.Min(-covariance / rateVariance, longest));
        var startSd = Math.Sqrt(Math.Max(0, wallVariance - years * (years * rateVariance + noise)));
        return new GammaWall(
            wall.Cov,
            prior,
            wallMm + prior.Mean * years,
            startSd < 1e-5 ? 0 : startSd,
            [wall.Readings[^1] with { Years = years }]
        );
    }

    private static (
        double Wall,
        double Rate,
        double WallVariance,
        double Covariance,
        double RateVariance
    ) BeforeLastReading(GammaWall wall)
    {
        var typical = wall.Rate.Typical;
        var step = RateStep * wall.Rate.LogSd;
        var bank = new List<(MomentFilter Filter, double LogWeight)>();
        for (var node = -8; node <= 14; node++)
        {
            var rate = typical * Math.Exp(node * step);
            var filter = new MomentFilter(wall.StartMm, wall.StartSdMm, rate, 0.5 * step * rate, wall.Cov, wall.Drift);
            var logWeight = -wall.Rate.Shape * Math.Log(rate) - wall.Rate.Scale / rate;
            for (var k = 0; k < wall.Readings.Count - 1; k++)
            {
                logWeight += filter.Take(wall.Readings[k]);
            }

            filter.AdvanceTo(wall.Readings[^1].Years);
            bank.Add((filter, logWeight));
        }

        var best = bank.Max(member => member.LogWeight);
        var weights = bank.ConvertAll(member => Math.Exp(member.LogWeight - best));
        var total = weights.Sum();
        double Mean(Func<MomentFilter, double> of) =>
            bank.Select((member, i) => weights[i] * of(member.Filter)).Sum() / total;
        var wallMm = Mean(f => f.WallMm);
        var meanRate = Mean(f => f.Rate);
        return (
            wallMm,
            meanRate,
            Mean(f => f.WallVariance + (f.WallMm - wallMm) * (f.WallMm - wallMm)),
            Mean(f => f.Covariance + (f.WallMm - wallMm) * (f.Rate - meanRate)),
            Mean(f => f.RateVariance + (f.Rate - meanRate) * (f.Rate - meanRate))
        );
    }
}
