namespace RbiPlatform.Models.Jackets;

/// <summary>Dropped objects and ship impacts that nobody has found yet (Montes-Iturrizaga et al., 2009, equation 3).</summary>
internal static class UndiscoveredImpact
{
    /// <summary>The probability of a hit since the last inspection, or of an earlier one that it missed.</summary>
    /// <remarks>As in the paper, inspections before the last earn no credit.</remarks>
    public static double Probability(
        double annualRate,
        double yearsBeforeInspection,
        double yearsSinceInspection,
        double detectionProbability
    )
    {
        var missed = (1 - detectionProbability) * (1 - Math.Pow(1 - annualRate, yearsBeforeInspection));
        return 1 - Math.Pow(1 - annualRate, yearsSinceInspection) * (1 - missed);
    }
}
