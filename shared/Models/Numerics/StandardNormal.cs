using MathNet.Numerics;

namespace RbiPlatform.Models.Numerics;

/// <summary>The standard normal distribution, without the argument checks that would dominate an inner loop.</summary>
internal static class StandardNormal
{
    /// <summary>The standard deviation of a normal sample, over its median absolute deviation (MAD).</summary>
    public const double SdPerMedianDeviation = 1.4826;

    /// <summary>The tail beyond this many standard deviations is under 1e-17, and counts as none.</summary>
    private const double Beyond = 8.5;

    private const double RootHalf = 0.7071067811865476;
    private const double Peak = 0.3989422804014327;

    public static double Density(double z) => Peak * Math.Exp(-0.5 * z * z);

    /// <summary>Exactly 0 or 1 where the difference is below 1e-17.</summary>
    public static double Below(double z) =>
        z switch
        {
            < -Beyond => 0,
            > Beyond => 1,
            _ => 0.5 * SpecialFunctions.Erfc(-z * RootHalf),
        };
}
