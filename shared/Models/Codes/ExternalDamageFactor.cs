namespace RbiPlatform.Models.Codes;

/// <summary>The thinning damage factor of API 581 as it serves for corrosion from outside: no floor, and inspections of mixed grades.</summary>
internal static class ExternalDamageFactor
{
    /// <summary>The belief in the three damage states where damage is known to be about. The standard has none.</summary>
    private static readonly double[] Doubted = [0.1, 0.3, 0.6];

    /// <summary>The belief in each damage state.</summary>
    /// <param name="doubt">From 0, the standard's prior of low confidence, to 1.</param>
    /// <param name="grades">Of the inspections that count, 'A' to 'D'.</param>
    public static double[] Belief(double doubt, IEnumerable<char> grades)
    {
        var prior = ThinningDamageFactor.PriorOf(RateConfidence.Low);
        double[] belief = [.. prior.Select((weight, state) => double.Lerp(weight, Doubted[state], doubt))];
        return grades.Aggregate(belief, After);
    }

    private static double[] After(double[] belief, char grade)
    {
        var likelihood = ThinningDamageFactor.LikelihoodOf(grade);
        double[] weights = [.. belief.Select((weight, state) => weight * likelihood[state])];
        var total = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / total);
    }

    /// <param name="lossFraction">A: the loss at the table's rate, over the wall.</param>
    public static double Compute(double lossFraction, double strengthRatio, double[] belief)
    {
        // Beyond this loss the formula's growing doubt would make a worse wall look better.
        var greatestLoss = strengthRatio > 0.5 ? strengthRatio / (2 * strengthRatio - 1) : double.PositiveInfinity;
        var sum = 0.0;
        for (var state = 0; state < belief.Length; state++)
        {
            var loss = Math.Min(greatestLoss, ThinningDamageFactor.RateFactors[state] * lossFraction);
            sum += belief[state] * ThinningDamageFactor.FailureProbability(loss, strengthRatio);
        }

        return sum / ThinningDamageFactor.ProbabilityAtFactorOne;
    }
}
