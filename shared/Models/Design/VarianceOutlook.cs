using RbiPlatform.Models.Correlated.Learning;

namespace RbiPlatform.Models.Design;

/// <summary>
/// Design for variance learning (Randell et al. 2010, section 5.5). The level variance that a design will lead us to believe is
/// gamma distributed, with today's mean and the variance that the design resolves, and the expected loss is averaged over it.
/// </summary>
/// <remarks>The gamma is reduced to three fixed points, whose weights match its mean and variance for every design.</remarks>
/// <param name="Precision">For each candidate, what reading it adds to the precision of the level variance.</param>
internal sealed record VarianceOutlook(LevelVariance Belief, double[] Precision, DesignSpace Lower, DesignSpace Higher)
{
    /// <param name="spaceAt">The design space under a given level variance.</param>
    public static VarianceOutlook Of(LevelVariance belief, double[] precision, Func<double, DesignSpace> spaceAt)
    {
        var (down, up) = Steps(belief);
        return new VarianceOutlook(belief, precision, spaceAt(belief.Mean - down), spaceAt(belief.Mean + up));
    }

    public double Resolved(double precision) => Belief.Variance - (1 / ((1 / Belief.Variance) + precision));

    /// <summary>The probabilities of the present, the lower and the higher level variance.</summary>
    public double[] Weights(double precision)
    {
        var (down, up) = Steps(Belief);
        var share = Resolved(Math.Max(0, precision)) / (down + up);
        return [1 - (share / down) - (share / up), share / down, share / up];
    }

    /// <summary>Steps that also match the gamma's skewness and kurtosis when all is resolved, unless the lower point would near zero.</summary>
    private static (double Down, double Up) Steps(LevelVariance belief)
    {
        var scale = belief.Variance / belief.Mean;
        var product = (3 * belief.Variance) + (2 * scale * scale);
        var down = Math.Min(0.95 * belief.Mean, Math.Sqrt((scale * scale) + product) - scale);
        return (down, product / down);
    }
}
