using MathNet.Numerics.LinearAlgebra;

namespace RbiPlatform.Models.Robust.Learning;

/// <summary>Something that may have moved all the walls of a circuit, with a normal prior for its size.</summary>
/// <param name="Pattern">The residuals that a size of 1 would cause.</param>
internal sealed record Effect(double[] Pattern, double Chance, double Mean, double Variance)
{
    /// <summary>Null for a calibration error.</summary>
    public int? ChangeDay { get; init; }
}

/// <summary>The probability that an effect is there, and the moments of its size if it is.</summary>
internal readonly record struct EffectPosterior(double Chance, double Mean, double Variance)
{
    /// <summary>The variance of its size, which is zero if it is not there.</summary>
    public double OverallVariance => Chance * (Variance + (1 - Chance) * Mean * Mean);
}

/// <summary>
/// Bayesian regression of the residuals on every set of at most two effects, and the average over those models. Each
/// effect has a spike-and-slab prior.
/// </summary>
internal static class EffectSearch
{
    /// <summary>Too small to divide by.</summary>
    private const double NegligibleChance = 1e-12;

    /// <param name="covariance">Of the residuals, if no effect is there.</param>
    /// <returns>Each effect's posterior, and the log marginal likelihood of the residuals, but for a constant.</returns>
    public static (EffectPosterior[] Effects, double LogEvidence) Weigh(
        IReadOnlyList<RoundResidual> residuals,
        Matrix<double> covariance,
        Effect[] effects
    )
    {
        var patterns = Matrix<double>.Build.DenseOfColumnArrays(effects.Select(effect => effect.Pattern));
        var factor = covariance.Cholesky();
        var solved = factor.Solve(patterns);
        var precision = patterns.TransposeThisAndMultiply(solved);
        var values = Vector<double>.Build.DenseOfEnumerable(residuals.Select(residual => residual.Mm));
        var pull = solved.TransposeThisAndMultiply(values);

        // An entry holds one effect's size in one model. A pair is met twice, once for each of its effects.
        var entries = new List<(int Effect, double LogWeight, double Mean, double Variance)>();
        var models = new List<double> { 0 };
        for (var i = 0; i < effects.Length; i++)
        {
            var alone = Fit(effects[i], precision[i, i], pull[i]);
            models.Add(alone.LogOdds);
            entries.Add((i, alone.LogOdds, alone.Mean, alone.Variance));
            for (var j = 0; j < effects.Length; j++)
            {
                if (j == i || (effects[i].ChangeDay is not null && effects[j].ChangeDay is not null))
                {
                    continue;
                }

                // With effect i summed out, what is left of the evidence for effect j.
                var link = precision[i, j];
                var second = Fit(
                    effects[j],
                    precision[j, j] - link * link * alone.Variance,
                    pull[j] - link * alone.Mean
                );
                entries.Add((j, alone.LogOdds + second.LogOdds, second.Mean, second.Variance));
                if (i < j)
                {
                    models.Add(alone.LogOdds + second.LogOdds);
                }
            }
        }

        var best = models.Max();
        var logTotal = best + Math.Log(models.Sum(log => Math.Exp(log - best)));
        var byEffect = entries.ToLookup(
            entry => entry.Effect,
            entry => new EffectPosterior(Math.Exp(entry.LogWeight - logTotal), entry.Mean, entry.Variance)
        );
        return (
            [.. effects.Select((_, index) => Sum([.. byEffect[index]]))],
            logTotal - values.DotProduct(factor.Solve(values)) / 2
        );
    }

    private static (double LogOdds, double Mean, double Variance) Fit(Effect effect, double precision, double pull)
    {
        var variance = 1 / (1 / effect.Variance + Math.Max(0, precision));
        var mean = variance * (effect.Mean / effect.Variance + pull);
        var gain =
            Math.Log(variance / effect.Variance) + mean * mean / variance - effect.Mean * effect.Mean / effect.Variance;
        return (Math.Log(effect.Chance / (1 - effect.Chance)) + gain / 2, mean, variance);
    }

    private static EffectPosterior Sum(EffectPosterior[] models)
    {
        var chance = models.Sum(one => one.Chance);
        if (chance < NegligibleChance)
        {
            return default;
        }

        var mean = models.Sum(one => one.Chance * one.Mean) / chance;
        var variance = models.Sum(one => one.Chance * (one.Variance + Math.Pow(one.Mean - mean, 2))) / chance;
        return new EffectPosterior(Math.Min(1, chance), mean, variance);
    }
}
