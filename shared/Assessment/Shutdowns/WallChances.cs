using MathNet.Numerics.Distributions;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Shutdowns;

internal static class WallChances
{
    /// <summary>Keeps a chance of 0 or 1 off the ends of the normal scale.</summary>
    private const double Tiny = 1e-12;

    /// <summary>
    /// That a wall is below its minimum on a day. Between the days of its outlook, its margin in standard deviations is
    /// taken to fall evenly. Null if it cannot be forecast.
    /// </summary>
    public static double? On(ComponentAssessment wall, DateOnly day)
    {
        if (wall is not { FailureProbability: { } now, Outlook: [.., var last] })
        {
            return null;
        }

        static double Shortfall(DatedProbability point) =>
            Normal.InvCDF(0, 1, Math.Clamp(point.FailureProbability, Tiny, 1 - Tiny));

        var before = wall.Outlook.LastOrDefault(point => point.Date <= day) ?? new DatedProbability(wall.AsOf, now);
        var after = wall.Outlook.FirstOrDefault(point => point.Date > day);
        if (after is null)
        {
            return last.FailureProbability;
        }

        var share = Math.Max(0, Years.Between(before.Date, day) / Years.Between(before.Date, after.Date));
        return Normal.CDF(0, 1, double.Lerp(Shortfall(before), Shortfall(after), share));
    }
}
