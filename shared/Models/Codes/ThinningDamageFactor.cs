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

    /// <summary>The standard's shape factor of a cylinder.</summary>
    public const double CylinderShape = 2;

    /// <summary>That of a sphere.</summary>
    public const double SphereShape = 4;

    /// <summary>That of a head.</summary>
    public const double HeadShape = 1.13;

    /// <summary>The standard's coefficient of variation of the loss.</summary>
    private const double LossCov = 0.2;

    /// <summary>That of the flow stress.</summary>
    private const double FlowStressCov = 0.2;

    /// <summary>That of the pressure.</summary>
    private const double PressureCov = 0.05;

    /// <summary>The standard divides the probability of failure by this.</summary>
    public const double ProbabilityAtFactorOne = 1.56e-4;

    /// <summary>The standard gives no smaller damage factor.</summary>
    private const double LeastFactor = 0.1;

    /// <summary>The three damage states, as multiples of the measured rate.</summary>
    public static readonly IReadOnlyList<double> RateFactors = [1, 2, 4];

    /// <summary>Of each damage state, for each <see cref="RateConfidence"/>.</summary>
    private static readonly double[][] Priors =
    [
        [0.5, 0.3, 0.2],
        [0.7, 0.2, 0.1],
        [0.8, 0.15, 0.05],
    ];

    /// <summary>Of an inspection's finding under each damage state, for the grades A to E.</summary>
    private static readonly double[][] Likelihoods =
    [
        [0.9, 0.09, 0.01],
        [0.7, 0.2, 0.1],
        [0.5, 0.3, 0.2],
        [0.4, 0.33, 0.27],
        [1, 1, 1],
    ];

    /// <param name="shapeFactor">One of the three constants for a shape.</param>
    public static double StrengthRatio(
        double pressure,
        double diameter,
        double wall,
        double yield,
        double tensile,
        double efficiency,
        double shapeFactor
    ) =>
        pressure
        * diameter
        / (shapeFactor * PressureMinimum.FlowStressFactor * efficiency * (yield + tensile) / 2 * wall);

    public static IReadOnlyList<double> PriorOf(RateConfidence confidence) => Priors[(int)confidence];

    public static IReadOnlyList<double> LikelihoodOf(char grade) => Likelihoods[grade - 'A'];

    /// <param name="loss">As a share of the wall, in one damage state.</param>
    public static double FailureProbability(double loss, double strengthRatio)
    {
        var sd = Math.Sqrt(
            Math.Pow(LossCov * loss, 2)
                + Math.Pow(FlowStressCov * (1 - loss), 2)
                + Math.Pow(PressureCov * strengthRatio, 2)
        );
        return Normal.CDF(0, 1, -(1 - loss - strengthRatio) / sd);
    }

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
        for (var state = 0; state < RateFactors.Count; state++)
        {
            var weight = Priors[(int)confidence][state] * Math.Pow(likelihood[state] / likelihood[0], inspections);
            sum += weight * FailureProbability(RateFactors[state] * lossFraction, strengthRatio);
            total += weight;
        }

        return Math.Max(LeastFactor, sum / total / ProbabilityAtFactorOne);
    }
}
