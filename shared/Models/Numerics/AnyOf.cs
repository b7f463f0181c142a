using MathNet.Numerics.Distributions;

namespace RbiPlatform.Models.Numerics;

/// <summary>The chance that at least one of several events happens.</summary>
internal static class AnyOf
{
    /// <summary>The common factor is integrated this far to either side, in standard deviations.</summary>
    private const double Reach = 8;

    private const double Step = 0.125;

    /// <summary>An event that is this much rarer than the likeliest adds too little to be worth integrating.</summary>
    private const double Negligible = 1e-4;

    public static double Independent(IEnumerable<double> chances) =>
        chances.Aggregate(0.0, (any, chance) => any + chance - any * chance);

    /// <summary>Each event is a normal variable passing its own threshold, and any two of those have this correlation.</summary>
    /// <param name="correlation">From 0 to 0.95.</param>
    public static double Correlated(IReadOnlyList<double> chances, double correlation)
    {
        var likeliest = chances.DefaultIfEmpty().Max();
        var apart = Independent(chances);
        if (apart - likeliest <= Negligible * likeliest)
        {
            return apart;
        }

        var rare = chances.Where(chance => chance < Negligible * likeliest).Sum();
        double[] thresholds =
        [
            .. chances.Where(chance => chance >= Negligible * likeliest).Select(chance => Normal.InvCDF(0, 1, chance)),
        ];
        var (shared, own) = (Math.Sqrt(correlation), Math.Sqrt(1 - correlation));
        var total = 0.0;
        for (var factor = -Reach; factor <= Reach; factor += Step)
        {
            var any = 0.0;
            foreach (var threshold in thresholds)
            {
                var z = (threshold - shared * factor) / own;
                any += z < -Reach ? 0 : (1 - any) * Normal.CDF(0, 1, z);
            }

            total += Step * Normal.PDF(0, 1, factor) * any;
        }

        return Math.Clamp(total + rare, likeliest, apart);
    }
}
