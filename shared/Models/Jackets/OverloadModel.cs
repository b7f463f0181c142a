using MathNet.Numerics.Distributions;

namespace RbiPlatform.Models.Jackets;

/// <summary>
/// The loss of a member in an observed hurricane: its log-normal capacity against the log-normal sum of the storm and
/// gravity loads, all relative to design values (Montes-Iturrizaga et al., 2009, equation 4, read as R − S_H − S_V).
/// </summary>
/// <param name="CapacityBias">Mean capacity over its design value.</param>
/// <param name="CapacityCov">Coefficient of variation of the capacity.</param>
/// <param name="GravityBias">Mean gravity load over its design value.</param>
/// <param name="GravityCov">Coefficient of variation of the gravity load.</param>
/// <param name="StormCov">Coefficient of variation of the member's load in a storm that was observed.</param>
/// <param name="HarmlessFactor">A storm up to this share of the design load takes no member.</param>
internal sealed record OverloadModel(
    double CapacityBias,
    double CapacityCov,
    double GravityBias,
    double GravityCov,
    double StormCov,
    double HarmlessFactor
)
{
    /// <param name="factor">The observed load over the design load.</param>
    /// <param name="loadRatio">The member's environmental design load over its gravity load.</param>
    public double LossProbability(double factor, double loadRatio)
    {
        if (factor <= HarmlessFactor)
        {
            return 0;
        }

        var storm = factor * loadRatio / (1 + loadRatio);
        var gravity = GravityBias / (1 + loadRatio);
        var load = storm + gravity;
        var loadLogVariance = LogVariance(double.Hypot(storm * StormCov, gravity * GravityCov) / load);
        var capacityLogVariance = LogVariance(CapacityCov);
        var logMargin = Math.Log(CapacityBias / load) + (loadLogVariance - capacityLogVariance) / 2;
        return Normal.CDF(0, Math.Sqrt(loadLogVariance + capacityLogVariance), -logMargin);
    }

    private static double LogVariance(double cov) => Math.Log(1 + cov * cov);
}
