using MathNet.Numerics;

namespace RbiPlatform.Models.HotSpots;

/// <summary>The belief about θ, the share of a corrosion group's hot spots that have significant corrosion (Berner, 2011).</summary>
/// <remarks>
/// With perfect detection it is the thesis's Beta(α + r, β + n − r). Otherwise some clean results may be misses, and it is
/// exactly a mixture of such betas, one for each number of misses. A finding is taken to be real.
/// </remarks>
internal sealed class CorrodedShare
{
    private const double NegligibleLogWeight = -40;

    private readonly Part[] parts;

    public CorrodedShare(double alpha, double beta, double detectionProbability, int inspected, int found)
    {
        var clean = inspected - found;
        var logWeights = new double[detectionProbability < 1 ? clean + 1 : 1];
        for (var missed = 1; missed < logWeights.Length; missed++)
        {
            var choices = (clean - missed + 1.0) / missed;
            var odds = (alpha + found + (missed - 1)) / (beta + (clean - missed));
            logWeights[missed] = logWeights[missed - 1] + Math.Log(choices * odds * (1 - detectionProbability));
        }

        var peak = logWeights.Max();
        var total = logWeights.Sum(logWeight => Math.Exp(logWeight - peak));
        parts =
        [
            .. logWeights
                .Index()
                .Where(entry => entry.Item - peak > NegligibleLogWeight)
                .Select(entry => new Part(
                    Math.Exp(entry.Item - peak) / total,
                    entry.Index,
                    alpha + found + entry.Index,
                    beta + (clean - entry.Index)
                )),
        ];
        Mean = parts.Sum(part => part.Weight * part.Mean);
    }

    public double Mean { get; }

    public double Variance =>
        parts.Sum(part =>
            part.Weight
            * (part.Mean * (1 - part.Mean) / (part.Alpha + part.Beta + 1) + (part.Mean - Mean) * (part.Mean - Mean))
        );

    public double Quantile(double probability)
    {
        // In the logarithm, because a U-shaped belief puts its lower quantiles many decades below one.
        var low = -700.0;
        var high = 0.0;
        while (high - low > 1e-11)
        {
            var middle = (low + high) / 2;
            var below = parts.Sum(part =>
                part.Weight * SpecialFunctions.BetaRegularized(part.Alpha, part.Beta, Math.Exp(middle))
            );
            (low, high) = below < probability ? (middle, high) : (low, middle);
        }

        return Math.Exp(high);
    }

    /// <summary>The density at a share strictly between 0 and 1.</summary>
    public double Density(double share) =>
        parts.Sum(part =>
            part.Weight
            * Math.Exp(
                (part.Alpha - 1) * Math.Log(share)
                    + (part.Beta - 1) * Math.Log(1 - share)
                    - SpecialFunctions.BetaLn(part.Alpha, part.Beta)
            )
        );

    /// <summary>The expected number of corroded hot spots that nobody has found: those missed, and those not yet inspected.</summary>
    public double ExpectedUnfound(int uninspected) => parts.Sum(part => part.Weight * part.Missed) + uninspected * Mean;

    /// <summary>The probability of each such number, from zero up: the misses plus a beta-binomial count.</summary>
    public double[] UnfoundDistribution(int uninspected)
    {
        var probabilities = new double[parts[^1].Missed + uninspected + 1];
        foreach (var (weight, missed, alpha, beta) in parts)
        {
            var logProbability =
                SpecialFunctions.BetaLn(alpha, beta + uninspected) - SpecialFunctions.BetaLn(alpha, beta);
            probabilities[missed] += weight * Math.Exp(logProbability);
            for (var count = 1; count <= uninspected; count++)
            {
                logProbability += Math.Log(
                    (uninspected - count + 1.0) / count * (alpha + (count - 1)) / (beta + (uninspected - count))
                );
                probabilities[missed + count] += weight * Math.Exp(logProbability);
            }
        }

        return probabilities;
    }

    private readonly record struct Part(double Weight, int Missed, double Alpha, double Beta)
    {
        public double Mean => Alpha / (Alpha + Beta);
    }
}
