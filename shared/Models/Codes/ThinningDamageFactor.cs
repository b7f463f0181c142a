using MathNet.Numerics.Distributions;

namespace RbiPlatform.Models.Codes;

/// <summary>How far the corrosion rate can be trusted before any inspection.</summary>
internal enum RateConfidence
{
    Low,
    Medium,
    High,
}

/// <summary>The thinning damage factor of API 581.</summary>
internal static class ThinningDamageFactor
{
    /// <summary>Failures a year at a damage factor of 1.</summary>
    public const double GenericFrequency = 3.06e-5;

    private static readonly double[] RateFactors = [1, 2, 4];
    private static readonly double[][] Priors =
    [
        [0.5, 0.3, 0.2],
        [0.7, 0.2, 0.1],
        [0.8, 0.15, 0.05],
    ];
    private static readonly double[][] Likelihoods =
    [
        [0.9, 0.09, 0.01],
        [0.7, 0.2, 0.1],
        [0.5, 0.3, 0.2],
        [0.4, 0.33, 0.27],
        [1, 1, 1],
    ];

    /// <param name="shapeFactor">2 for a cylinder, 4 for a sphere, 1.13 for a head.</param>
    public static double StrengthRatio(
        double pressure,
        double diameter,
        double wall,
        double yield,
        double tensile,
        double efficiency,
        double shapeFactor
    ) => pressure * diameter / (shapeFactor * 1.1 * efficiency * (yield + tensile) / 2 * wall);

    /// <param name="lossFraction">A: rate × age / wall.</param>
    /// <param name="grade">The effectiveness of each past inspection, 'A' to 'E'.</param>
    public static double Compute(
        double lossFraction,
        double strengthRatio,
        RateConfidence confidence,
        char grade,
        int inspections
    )
    {
        var likelihood = Likelihoods[grade - 'A'];
        double sum = 0,
            total = 0;
        for (var state = 0; state < RateFactors.Length; state++)
        {
            var weight = Priors[(int)confidence][state] * Math.Pow(likelihood[state] / likelihood[0], inspections);
            var loss = RateFactors[state] * lossFraction;
            var sd = Math.Sqrt(
                Math.Pow(0.2 * loss, 2) + Math.Pow(0.2 * (1 - loss), 2) + Math.Pow(0.05 * strengthRatio, 2)
            );
            sum += weight * Normal.CDF(0, 1, -(1 - loss - strengthRatio) / sd);
            total += weight;
        }

        return Math.Max(0.1, sum / total / 1.56e-4);
    }
}
