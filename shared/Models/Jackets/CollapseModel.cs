using MathNet.Numerics.Distributions;

namespace RbiPlatform.Models.Jackets;

/// <summary>
/// The annual probability that a platform collapses, from its reserve strength ratio (RSR), with log-normal capacity
/// and load (Montes-Iturrizaga et al., 2009, equations 5 to 8 and 11).
/// </summary>
/// <param name="CapacityBias">Median capacity over its characteristic value.</param>
/// <param name="CapacityLogSd">Standard deviation of the capacity's logarithm.</param>
/// <param name="LoadBias">Median bias of the load.</param>
/// <param name="LoadLogSd">Standard deviation of the logarithm of the year's largest load.</param>
/// <param name="ReturnPeriodYears">Return period of the design load.</param>
internal sealed record CollapseModel(
    double CapacityBias,
    double CapacityLogSd,
    double LoadBias,
    double LoadLogSd,
    double ReturnPeriodYears
)
{
    public double Probability(double rsr)
    {
        var designOverMedianLoad = LoadLogSd * Normal.InvCDF(0, 1, 1 - 1 / ReturnPeriodYears);
        var reliability =
            (Math.Log(rsr * CapacityBias / LoadBias) + designOverMedianLoad) / double.Hypot(CapacityLogSd, LoadLogSd);
        return Normal.CDF(0, 1, -reliability);
    }

    /// <summary>What each damage state of one member adds to the intact platform's probability.</summary>
    /// <param name="rsr">The intact platform's ratio.</param>
    /// <param name="rif">The residual influence factor: the share of the RSR that is left without the member.</param>
    public double[] AddedByDamageState(double rsr, double rif)
    {
        double Added(int state)
        {
            var damagedRsr = rsr * (1 - DamageStates.IndexOf(state) * (1 - rif));
            return Probability(damagedRsr) - Probability(rsr);
        }

        return [.. Enumerable.Range(0, DamageStates.Count).Select(Added)];
    }
}
