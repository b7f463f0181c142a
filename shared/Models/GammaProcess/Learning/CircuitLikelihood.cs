using System.Runtime.InteropServices;

namespace RbiPlatform.Models.GammaProcess.Learning;

/// <summary>The Gaussian likelihood of a circuit's readings, with matched moments, made to resist outliers.</summary>
internal readonly struct CircuitLikelihood(
    double errorSd,
    double cov,
    double rateLogSd,
    double scale,
    double offset,
    double startSd,
    double drift
)
{
    /// <summary>Beyond three standard deviations, a reading's pull falls off as under a Student's t distribution.</summary>
    public const double TrustedSquare = 9;

    /// <summary>Beyond four standard deviations, a reading is left out of the second fit.</summary>
    private const double OutlierSquare = 16;

    private readonly (double Mean, double Sd) rate = MomentFilter.LogNormalMoments(rateLogSd);

    /// <param name="surveys">Gets, by day, the sums of the readings' misses over their variances, and of one over their variances.</param>
    public double NegativeLog(WallSeries series, Dictionary<int, (double Pull, double Precision)> surveys) =>
        Follow(series, null, surveys);

    public WallSeries WithoutOutliers(WallSeries series)
    {
        var outliers = new HashSet<int>();
        Follow(series, outliers);
        return outliers.Count == 0
            ? series
            : series with
            {
                Readings = [.. series.Readings.Where((_, k) => !outliers.Contains(k))],
            };
    }

    private double Follow(
        WallSeries series,
        HashSet<int>? outliers,
        Dictionary<int, (double Pull, double Precision)>? surveys = null
    )
    {
        var readings = series.Readings;
        if (readings.Length == 0)
        {
            return 0;
        }

        var median = scale * series.RateEstimate;
        var (wall, sd, origin, first) = series.NominalMm is { } nominal
            ? (nominal + offset, startSd, 0, 0)
            : (readings[0].ThicknessMm, readings[0].SdMm ?? errorSd, readings[0].Years, 1);
        var filter = new MomentFilter(wall, sd, median * rate.Mean, median * rate.Sd, cov, drift);
        var sum = 0.0;
        for (var k = first; k < readings.Length; k++)
        {
            filter.AdvanceTo(readings[k].Years - origin);
            var error = Math.Max(readings[k].SdMm ?? errorSd, GammaWall.SmallestErrorMm);
            var variance = filter.WallVariance + error * error;
            var miss = readings[k].ThicknessMm - filter.WallMm;
            var precision = 1 / variance;
            var square = miss * miss * precision;
            if (square > TrustedSquare)
            {
                if (square > OutlierSquare)
                {
                    outliers?.Add(k);
                }

                precision *= TrustedSquare / square;
                square = TrustedSquare * (1 + Math.Log(square / TrustedSquare));
            }

            filter.Absorb(readings[k].ThicknessMm, precision);
            if (surveys is not null)
            {
                ref var survey = ref CollectionsMarshal.GetValueRefOrAddDefault(surveys, readings[k].Day, out _);
                survey = (survey.Pull + miss * precision, survey.Precision + precision);
            }

            sum += square + Math.Log(variance);
        }

        return sum / 2;
    }
}
