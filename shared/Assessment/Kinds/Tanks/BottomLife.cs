using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Assessment.Kinds.Tanks;

/// <summary>The thinnest spot of a bottom over time. API 653 takes the worst of both sides to meet there. Rates are in mm a year.</summary>
/// <param name="LinedYears">For so long, the product side loses nothing.</param>
internal sealed record BottomLife(
    DateOnly From,
    double StartMm,
    double SoilRate,
    double ProductRate,
    double LinedYears = 0
)
{
    /// <summary>A tenth of the generic frequency of a bottom in API RP 581. No record makes a leak impossible.</summary>
    private const double LeastLeaks = 7.2e-5;

    /// <summary>The standard deviation of the log of the true rate about the stated one, as a factor.</summary>
    private const double RateDoubt = 1.5;

    /// <summary>The standard deviation of the measured spot.</summary>
    private const double SizingMm = 0.6;

    public double WallOn(DateOnly day) => StartMm - LossAfter(Math.Max(0, Years.Between(From, day)));

    /// <summary>Infinite if it never gets so thin.</summary>
    public double YearsTo(double wallMm) =>
        (StartMm - wallMm) switch
        {
            <= 0 => 0,
            var margin when margin <= SoilRate * LinedYears => margin / SoilRate,
            var margin => (margin + ProductRate * LinedYears) / (SoilRate + ProductRate),
        };

    /// <summary>The chance that it is through by a year after the day. A floor can leak unseen, so that is not given that it has not yet.</summary>
    public double LeaksOn(DateOnly day)
    {
        var loss = LossAfter(Math.Max(0, Years.Between(From, day)) + 1);
        var through =
            StartMm <= 0 ? 1
            : loss <= 0 ? 0
            : StandardNormal.Below(Math.Log(loss / StartMm) / Math.Log(RateDoubt));
        return Math.Max(LeastLeaks, Math.Max(through, StandardNormal.Below((loss - StartMm) / SizingMm)));
    }

    private double LossAfter(double years) => SoilRate * years + ProductRate * Math.Max(0, years - LinedYears);
}
