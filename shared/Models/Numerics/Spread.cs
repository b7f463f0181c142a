namespace RbiPlatform.Models.Numerics;

/// <summary>The mean, standard deviation and central 90% band of an uncertain quantity.</summary>
internal readonly record struct Spread(double Mean, double Sd, double P05, double P95)
{
    /// <summary>The 95th percentile of the standard normal distribution.</summary>
    public const double Z95 = 1.6448536269514722;

    public static Spread Normal(double mean, double sd) => new(mean, sd, mean - Z95 * sd, mean + Z95 * sd);
}
