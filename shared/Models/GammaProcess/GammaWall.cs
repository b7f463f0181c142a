using RbiPlatform.Models.GammaProcess.Lattice;

namespace RbiPlatform.Models.GammaProcess;

/// <summary>A reading, in years since the wall's start, with the standard deviation of its error.</summary>
internal readonly record struct WallReading(double Years, double ThicknessMm, double SdMm);

/// <summary>
/// One wall under the gamma process of Kallen and van Noortwijk (2003), with its readings: all that the posterior depends on.
/// </summary>
/// <param name="Cov">ν. The loss over Δ years is Gamma(shape Δ/ν², scale μν²).</param>
/// <param name="Readings">In order of time, none before the start.</param>
internal sealed record GammaWall(
    double Cov,
    RatePrior Rate,
    double StartMm,
    double StartSdMm,
    IReadOnlyList<WallReading> Readings
)
{
    /// <summary>A reading said to be perfect is given this error, which no gauge beats.</summary>
    public const double SmallestErrorMm = 1e-4;

    /// <summary>How far the mean rate wanders in a year, as a share of itself. At 0 this is exactly the paper's model.</summary>
    public double Drift { get; init; }

    public GammaPosterior Posterior() => Drift > 0 ? DriftingRate.Posterior(Pooled()) : LatticeFilter.Run(Pooled());

    /// <summary>The same posterior with one reading for each day, and those of the first day merged into the start.</summary>
    private GammaWall Pooled()
    {
        var days = new List<WallReading>(Readings.Count + 1) { new WallReading(0, StartMm, StartSdMm) };
        foreach (var reading in Readings)
        {
            var last = days[^1];
            var sd = Math.Max(reading.SdMm, SmallestErrorMm);
            if (reading.Years > last.Years)
            {
                days.Add(reading with { SdMm = sd });
                continue;
            }

            var gain = last.SdMm * last.SdMm / (last.SdMm * last.SdMm + sd * sd);
            days[^1] = new WallReading(
                last.Years,
                last.ThicknessMm + gain * (reading.ThicknessMm - last.ThicknessMm),
                sd * Math.Sqrt(gain)
            );
        }

        return this with
        {
            StartMm = days[0].ThicknessMm,
            StartSdMm = days[0].SdMm,
            Readings = days[1..],
        };
    }
}
