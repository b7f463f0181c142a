using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Models.GammaProcess;

/// <summary>How a reading compares with the forecast that was made without it.</summary>
/// <param name="Tail">The probability of a reading at least this far out, on its own side.</param>
internal readonly record struct ReadingScore(double ExpectedMm, double SdMm, double Tail, bool Thin);

/// <summary>Follows one wall through its readings in order, scoring each against those before it.</summary>
internal sealed class WallTracker(GammaWall start)
{
    /// <summary>
    /// A reading this far above the wall that lost least is scored exactly, however wide its forecast.
    /// </summary>
    private const double GrowthSds = 1.8;

    /// <summary>Readings nearer than this to the Gaussian forecast cannot be surprises, so the exact tail is not computed.</summary>
    private const double RemarkableSds = 2.3;

    private readonly List<WallReading> readings = [];
    private MomentFilter moments = MomentFilter.For(start);

    public GammaWall Wall => start with { Readings = [.. readings] };

    public ReadingScore Score(WallReading reading)
    {
        var ahead = moments;
        ahead.AdvanceTo(reading.Years);
        var error = Math.Max(reading.SdMm, GammaWall.SmallestErrorMm);
        var sd = Math.Sqrt(ahead.WallVariance + error * error);
        var z = (reading.ThicknessMm - ahead.WallMm) / sd;

        // The loss is skewed: a wide forecast still rules out a wall that lost next to nothing, or grew.
        var loss = Math.Max(1e-9, moments.WallMm - ahead.WallMm);
        var leastLoss = loss * Math.Exp(-2 * Math.Sqrt(Math.Max(0, ahead.WallVariance - moments.WallVariance)) / loss);
        var grew =
            reading.ThicknessMm
            > moments.WallMm - leastLoss + GrowthSds * Math.Sqrt(moments.WallVariance + error * error);
        if (Math.Abs(z) < RemarkableSds && !grew)
        {
            return new ReadingScore(
                ahead.WallMm,
                sd,
                MathNet.Numerics.Distributions.Normal.CDF(0, 1, -Math.Abs(z)),
                z < 0
            );
        }

        var posterior = Wall.Posterior();
        var below = ProbabilityOfReadingBelow(posterior, reading with { SdMm = error });
        var (mean, exactSd) = posterior.WallMoments(reading.Years);
        return new ReadingScore(
            mean,
            double.IsFinite(exactSd) ? Math.Sqrt(exactSd * exactSd + error * error) : sd,
            Math.Min(below, 1 - below),
            below < 0.5
        );
    }

    public void Add(WallReading reading)
    {
        moments.Take(reading);
        readings.Add(reading);
    }

    private static double ProbabilityOfReadingBelow(GammaPosterior posterior, WallReading reading)
    {
        const double step = 0.5;
        double sum = 0,
            total = 0;
        for (var z = -4.5; z <= 4.5; z += step)
        {
            var weight = Math.Exp(-z * z / 2);
            sum +=
                weight
                * posterior
                    .Margin(MinimumWall.Exactly(reading.ThicknessMm + z * reading.SdMm), 12)
                    .ProbabilityAt(reading.Years);
            total += weight;
        }

        return sum / total;
    }
}
