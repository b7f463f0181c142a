using RbiPlatform.Assessment.Updating;
using RbiPlatform.Models.Dense;
using RbiPlatform.Models.Design;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Assessment.Campaigns;

/// <summary>What readings of one independent wall would tell about it at the horizon, as a normal wall with the same 90% bands.</summary>
/// <remarks>
/// Only the share of the doubt that a reading resolves is approximated. The failure probability that it acts on is the model's own.
/// Bands stand in for standard deviations, which the heavy tail of the rate's prior can make infinite.
/// </remarks>
internal static class LoneWall
{
    /// <param name="wall">Null if it cannot be forecast. Its readings are then given no value.</param>
    public static DesignSpace Space(
        IWallForecast? wall,
        double measurementSdMm,
        double minimumVariance,
        CampaignCalendar calendar
    )
    {
        static double Width(Spread spread) => Math.Max(1e-6, (spread.P95 - spread.P05) / (2 * Spread.Z95));
        var count = calendar.Shutdowns.Count;
        double[] years =
        [
            .. calendar
                .Shutdowns.Append(calendar.Horizon)
                .Select(date => wall is null ? 0 : Math.Max(0, Years.Between(wall.Since, date))),
        ];
        double[] sd = [.. years.Select(time => wall is null ? 1 : Width(wall.Wall(time)))];
        var rateVariance = wall is null ? 0 : Math.Pow(Width(wall.Rate(0)), 2);

        // The gamma process is Markov, so the correlation between two days is the product of those between the days in between.
        double[] toHorizon = [.. years.Select(_ => 1.0)];
        for (var i = count - 1; i >= 0; i--)
        {
            var covariance = (sd[i] * sd[i]) + ((years[count] - years[i]) * years[i] * rateVariance);
            toHorizon[i] = Math.Min(toHorizon[i + 1], covariance / (sd[i] * sd[count]));
        }

        Matrix readings = new(count, count),
            link = new(count, 1);
        for (var i = 0; i < count; i++)
        {
            link[i, 0] = wall is null ? 0 : sd[i] * sd[count] * toHorizon[i];
            for (var j = 0; j <= i; j++)
            {
                readings[i, j] =
                    (sd[i] * sd[j] * toHorizon[j] / toHorizon[i])
                    + (i == j ? Math.Max(1e-8, measurementSdMm * measurementSdMm) : 0);
            }
        }

        readings.MirrorLower();
        return new DesignSpace(readings, link, [0], [(sd[count] * sd[count]) + minimumVariance]);
    }
}
