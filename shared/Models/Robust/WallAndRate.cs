using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RbiPlatform.Models.Robust;

/// <summary>How unevenly a wall corrodes.</summary>
/// <param name="Cov">The gamma process's ν: the standard deviation of one year's loss, as a share of the rate.</param>
/// <param name="Drift">The standard deviation of a year's change in the rate, as a share of the rate.</param>
internal readonly record struct ProcessNoise(double Cov, double Drift);

/// <summary>A Kalman filter's state: a normal belief about a wall, in mm, and its rate of loss, in mm a year.</summary>
internal readonly record struct WallAndRate(
    double WallMm,
    double Rate,
    double WallVariance,
    double RateVariance,
    double Covariance
)
{
    /// <summary>Even a wall that has lost nothing may start to, as if its rate were this.</summary>
    private const double IdleRate = 0.01;

    private double SquaredRate => Rate * Rate + RateVariance + IdleRate * IdleRate;

    private Vector128<double> Means => Vector128.Create(WallMm, Rate);

    private Vector128<double> Variances => Vector128.Create(WallVariance, RateVariance);

    /// <summary>Carries the belief forward, with the first two moments of a gamma process whose rate drifts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WallAndRate After(Stretch stretch, ProcessNoise noise)
    {
        var time = stretch.PacedYears;
        var drift = noise.Drift * noise.Drift * SquaredRate * stretch.Years;
        var unevenness = noise.Cov * noise.Cov * SquaredRate * stretch.UnevenPace;
        return new WallAndRate(
            WallMm - Rate * time,
            Rate,
            WallVariance
                + time * (time * (RateVariance + drift / 3) - 2 * Covariance + unevenness)
                + stretch.PacedVariance * SquaredRate,
            RateVariance + drift,
            Covariance - time * (RateVariance + drift / 2)
        );
    }

    /// <summary>The rate is multiplied by an uncertain factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WallAndRate Times(double factor, double factorSd) =>
        this with
        {
            Rate = factor * Rate,
            RateVariance = factor * factor * RateVariance + factorSd * factorSd * SquaredRate,
            Covariance = factor * Covariance,
        };

    /// <summary>Another wall in the same place, which corrodes as this one did.</summary>
    public WallAndRate WithWall(double wallMm, double variance) =>
        this with
        {
            WallMm = wallMm,
            WallVariance = variance,
            Covariance = 0,
        };

    /// <summary>The belief after a good reading. Steel does not grow, so the rate stops at zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WallAndRate Given(double readingMm, double errorVariance)
    {
        var precision = 1 / (WallVariance + errorVariance);
        var pull = (readingMm - WallMm) * precision;
        var kept = errorVariance * precision;
        return new WallAndRate(
            WallMm + WallVariance * pull,
            Math.Max(0, Rate + Covariance * pull),
            WallVariance * kept,
            RateVariance - Covariance * Covariance * precision,
            Covariance * kept
        );
    }

    /// <summary>The one normal belief with the moments of a mixture of two.</summary>
    /// <param name="share">The other belief's weight, from 0 to 1.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WallAndRate MixedWith(in WallAndRate other, double share)
    {
        var wallGap = other.WallMm - WallMm;
        var rateGap = other.Rate - Rate;
        var own = 1 - share;
        return new WallAndRate(
            WallMm + share * wallGap,
            Rate + share * rateGap,
            own * WallVariance + share * (other.WallVariance + own * wallGap * wallGap),
            own * RateVariance + share * (other.RateVariance + own * rateGap * rateGap),
            own * Covariance + share * (other.Covariance + own * wallGap * rateGap)
        );
    }

    /// <summary>
    /// How unlike two beliefs are, in their means and in their widths. Below 1 they are hard to tell apart.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DistanceTo(in WallAndRate other)
    {
        // This is the filter's innermost loop, so the wall's term and the rate's are worked out side by side.
        var gaps = other.Means - Means;
        var sums = Variances + other.Variances + Vector128.Create(1e-18);
        var differences = Variances - other.Variances;
        return Vector128.Sum(2 * (gaps * gaps * sums + differences * differences) / (sums * sums));
    }
}
