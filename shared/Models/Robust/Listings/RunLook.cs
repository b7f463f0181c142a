using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Models.Robust.Listings;

/// <summary>One pig run's look at one feature, whether or not it listed the feature.</summary>
/// <param name="SoundMm">The wall of the feature's joint.</param>
/// <param name="ListedBelowMm">The run lists a feature only if it reads thinner than this. Its bias is taken off.</param>
/// <param name="ErrorVariance">Of its sizing, in mm².</param>
/// <param name="IsSelective">
/// Whether it lists so many features that its shallowest marks a true cut-off. In a short list that may be chance.
/// </param>
internal sealed record RunLook(int Day, double SoundMm, double ListedBelowMm, double ErrorVariance, bool IsSelective)
{
    /// <summary>The chance that a wall reads thin enough to be listed.</summary>
    public double ChanceOfThreshold(in WallAndRate state) =>
        StandardNormal.Below((ListedBelowMm - state.WallMm) / Math.Sqrt(state.WallVariance + ErrorVariance));

    /// <summary>The belief about a wall that read too thick to be listed, by moment matching.</summary>
    public (double Chance, WallAndRate State) GivenShallow(in WallAndRate state)
    {
        var variance = state.WallVariance + ErrorVariance;
        var reading = TruncatedNormal.Above(ListedBelowMm, state.WallMm, variance);
        var (wallGain, rateGain) = (state.WallVariance / variance, state.Covariance / variance);
        var given = state.Given(reading.Mean, ErrorVariance);
        return (
            reading.Chance,
            given with
            {
                WallVariance = given.WallVariance + wallGain * wallGain * reading.Variance,
                RateVariance = given.RateVariance + rateGain * rateGain * reading.Variance,
                Covariance = given.Covariance + wallGain * rateGain * reading.Variance,
            }
        );
    }
}
