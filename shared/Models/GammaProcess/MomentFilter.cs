namespace RbiPlatform.Models.GammaProcess;

/// <summary>
/// A Kalman filter over the wall and its mean rate, with the gamma process's first two moments.
/// It is a thousand times cheaper than the exact posterior, and serves to learn parameters and to pass unremarkable readings.
/// </summary>
internal struct MomentFilter(double wallMm, double wallSdMm, double rate, double rateSd, double cov)
{
    private readonly double slowest = rate / 10;
    private double years;
    private double wallRate;
    private double rateVariance = rateSd * rateSd;

    public double WallMm { get; private set; } = wallMm;

    public double WallVariance { get; private set; } = wallSdMm * wallSdMm;

    public double Rate { get; private set; } = rate;

    /// <summary>Stands in a log-normal rate for the prior, whose own moments are dominated by its tail.</summary>
    public static MomentFilter For(GammaWall wall)
    {
        var logSd = wall.Rate.LogSd;
        var (mean, sd) = LogNormalMoments(logSd);
        return new(wall.StartMm, wall.StartSdMm, wall.Rate.Typical * mean, wall.Rate.Typical * sd, wall.Cov);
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
        var rate = Math.Max(Rate, slowest);
        WallMm -= Rate * step;
        WallVariance += step * (step * rateVariance - 2 * wallRate + cov * cov * (rate * rate + rateVariance));
        wallRate -= step * rateVariance;
        years = toYears;
    }

    /// <param name="precision">One over the variance of the forecast of this reading.</param>
    public void Absorb(double thicknessMm, double precision)
    {
        var miss = (thicknessMm - WallMm) * precision;
        var kept = 1 - WallVariance * precision;
        WallMm += WallVariance * miss;
        Rate += wallRate * miss;
        rateVariance -= wallRate * wallRate * precision;
        wallRate *= kept;
        WallVariance *= kept;
    }
}
