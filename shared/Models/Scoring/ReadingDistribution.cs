using MathNet.Numerics.Distributions;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Models.Scoring;

/// <summary>The forecast of a reading: a wall of any shape of distribution, plus a normal error, as a mixture of normals on an even grid.</summary>
internal sealed class ReadingDistribution
{
    private const int Cells = 40;

    /// <summary>Too small to divide by.</summary>
    private const double NegligibleChance = 1e-12;

    private readonly double[] masses = new double[Cells];
    private readonly double firstMm;
    private readonly double stepMm;
    private readonly double sdMm;

    /// <param name="wall">Its band places the grid, which reaches further on the thin side, where the long tail is.</param>
    /// <param name="wallBelow">The probability that the wall is thinner than a thickness.</param>
    public ReadingDistribution(Spread wall, Func<double, double> wallBelow, double errorSdMm)
    {
        var width = Math.Max(wall.P95 - wall.P05, 1e-6);
        firstMm = wall.P05 - 1.3 * width;
        stepMm = 2.9 * width / (Cells - 1);

        // Gathering mass at the middles of cells has already added step²/12 of variance. Less smoothing than 0.4 steps would show the grid.
        sdMm = Math.Sqrt(Math.Max(errorSdMm * errorSdMm - stepMm * stepMm / 12, 0.16 * stepMm * stepMm));
        var below = 0.0;
        for (var i = 0; i < Cells; i++)
        {
            masses[i] = i == Cells - 1 ? 1 - below : Math.Max(0, wallBelow(Middle(i + 0.5)) - below);
            below += masses[i];
        }
    }

    public double ProbabilityBelow(double mm) =>
        Math.Clamp(masses.Select((mass, i) => mass * Normal.CDF(Middle(i), sdMm, mm)).Sum(), 0, 1);

    public double Mean => masses.Select((mass, i) => mass * Middle(i)).Sum();

    /// <summary>The forecast of a reading that is reported only if it is thinner than a limit.</summary>
    public ReadingDistribution GivenBelow(double limitMm)
    {
        var chance = ProbabilityBelow(limitMm);
        if (chance < NegligibleChance)
        {
            return this;
        }

        double Below(double mm) => Math.Min(1, ProbabilityBelow(mm) / chance);
        double Quantile(double share) =>
            QuantileSearch.Find(Below, share, limitMm - sdMm, sdMm, 1e-3 * sdMm, highest: limitMm);

        return new ReadingDistribution(new Spread(0, 0, Quantile(0.05), Quantile(0.95)), Below, errorSdMm: 0);
    }

    /// <summary>The continuous ranked probability score, E|X − y| − E|X − X′|/2. No forecast scores lower on average than the true one.</summary>
    public double Crps(double mm)
    {
        var score = masses.Select((mass, i) => mass * MeanAbsolute(Middle(i) - mm, sdMm)).Sum();
        for (var lag = 0; lag < Cells; lag++)
        {
            var pairs = System.Numerics.Tensors.TensorPrimitives.Dot<double>(
                masses.AsSpan(lag),
                masses.AsSpan(0, Cells - lag)
            );
            score -= (lag == 0 ? 0.5 : 1) * pairs * MeanAbsolute(lag * stepMm, Math.Sqrt(2) * sdMm);
        }

        return score;
    }

    private static double MeanAbsolute(double mean, double sd) =>
        2 * sd * Normal.PDF(0, 1, mean / sd) + mean * (2 * Normal.CDF(0, 1, mean / sd) - 1);

    private double Middle(double cell) => firstMm + cell * stepMm;
}
