namespace RbiPlatform.Models.GammaProcess;

/// <summary>
/// A Kalman filter over the wall and its mean rate, with the gamma process's first two moments.
/// It is far cheaper than the exact posterior, and serves to learn parameters and to pass unremarkable readings.
/// </summary>
/// <param name="drift">The standard deviation of a year's change in the rate, as a share of the rate.</param>
internal struct MomentFilter(double wallMm, double wallSdMm, double rate, double rateSd, double cov, double drift)
{
    /// <summary>
    /// The noise is in proportion to the rate, which counts as at least the starting one divided by this.
    /// </summary>
    public const double MostSlowing = 10;

    private readonly double slowest = rate / MostSlowing;
    private double years;

    public double WallMm { get; private set; } = wallMm;

    public double WallVariance { get; private set; } = wallSdMm * wallSdMm;

    public double Rate { get; private set; } = rate;

    public double RateVariance { get; private set; } = rateSd * rateSd;

    public double Covariance { get; private set; }

    /// <summary>Stands in a log-normal rate for the prior, whose own moments are dominated by its tail.</summary>
    public static MomentFilter For(GammaWall wall)
    {
        var (mean, sd) = LogNormalMoments(wall.Rate.LogSd);
        return new MomentFilter(
            wall.StartMm,
            wall.StartSdMm,
            wall.Rate.Typical * mean,
            wall.Rate.Typical * sd,
            wall.Cov,
            wall.Drift
        );
    }

    /// <summary>Of a log-normal variable whose median is 1.</summary>
    public static (double Mean, double Sd) LogNormalMoments(double logSd)
    {
        var square = Math.Exp(logSd * logSd);
        return (Math.Sqrt(square), Math.Sqrt(square * (square - 1)));
    }

    public void AdvanceTo(double toYears)
    {
        var step = toYears - years;
        var rate = double.MaxNative(Rate, slowest);
        var square = rate * rate + RateVariance;
        var driftVariance = drift * drift * square * step;

        // The walk is in the rate's logarithm, so its mean creeps upward.
        var creep = 0.5 * drift * drift * rate * step;
        WallMm -= (Rate + 0.5 * creep) * step;
        Rate += creep;
        WallVariance +=
            step * (step * (RateVariance + driftVariance * (1 / 3.0)) - 2 * Covariance + cov * cov * square);
        Covariance -= step * (RateVariance + driftVariance * 0.5);
        RateVariance += driftVariance;
        years = toYears;
    }

    /// <param name="precision">One over the variance of the forecast of this reading.</param>
    public void Absorb(double thicknessMm, double precision)
    {
        var miss = (thicknessMm - WallMm) * precision;
        var kept = 1 - WallVariance * precision;
        WallMm += WallVariance * miss;
        Rate += Covariance * miss;
        RateVariance -= Covariance * Covariance * precision;
        Covariance *= kept;
        WallVariance *= kept;
    }

    /// <summary>Advances to a reading and absorbs it. Returns its log likelihood, up to a constant.</summary>
    public double Take(WallReading reading)
    {
        AdvanceTo(reading.Years);
        var error = Math.Max(reading.SdMm, GammaWall.SmallestErrorMm);
        var variance = WallVariance + error * error;
        var miss = reading.ThicknessMm - WallMm;
        Absorb(reading.ThicknessMm, 1 / variance);
        return -(miss * miss / variance + Math.Log(variance)) / 2;
    }
}
