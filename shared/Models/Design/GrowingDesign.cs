using System.Numerics.Tensors;
using RbiPlatform.Models.Correlated;
using RbiPlatform.Models.Dense;

namespace RbiPlatform.Models.Design;

/// <summary>A design that is only ever added to, by rank-one updates. It touches just the rows of the candidates that it is asked about.</summary>
internal sealed class GrowingDesign(DesignSpace space)
{
    private readonly List<int> chosen = [];
    private readonly List<double[]> lower = [],
        gains = [];

    public IReadOnlyList<int> Chosen => chosen;

    /// <summary>The variance of each wall after the readings chosen so far.</summary>
    public double[] Variance { get; } = [.. space.Variance];

    /// <summary>The rule of Little et al. (2004), section 7.2: read wherever the margin is now worst, and repeat.</summary>
    /// <param name="marginMm">Mean less minimum, by location.</param>
    /// <param name="mayRead">Asked before each step; the rule stops when nothing may be read.</param>
    public void AddWorstFirst(double[] marginMm, Func<int, bool> mayRead)
    {
        var taken = new bool[marginMm.Length];
        chosen.ForEach(location => taken[location] = true);
        while (true)
        {
            var worst = -1;
            var least = double.MaxValue;
            for (var i = 0; i < taken.Length; i++)
            {
                if (taken[i])
                {
                    continue;
                }

                var margin = marginMm[i] / Math.Sqrt(Variance[i]);
                if (Ties.Beats(margin, least) && mayRead(i))
                {
                    worst = i;
                    least = margin;
                }
            }

            if (worst < 0)
            {
                return;
            }

            taken[worst] = true;
            Add(worst);
        }
    }

    /// <summary>The variances if one more candidate were read.</summary>
    public double[] VarianceWith(int candidate)
    {
        var gain = Extend(candidate).Gain;
        Vectors.AddScaledSquares(Variance, -1, gain, gain);
        return gain;
    }

    public void Add(int candidate)
    {
        var (row, gain) = Extend(candidate);
        chosen.Add(candidate);
        lower.Add(row);
        gains.Add(gain);
        for (var wall = 0; wall < gain.Length; wall++)
        {
            Variance[wall] = Math.Max(WallPosterior.SmallestVariance, Variance[wall] - (gain[wall] * gain[wall]));
        }
    }

    /// <summary>The next row of the Cholesky factor, and the covariance of each wall with the candidate's standardised news.</summary>
    private (double[] Row, double[] Gain) Extend(int candidate)
    {
        double[] row = new double[chosen.Count + 1],
            gain = [.. space.Link[candidate]];
        var news = space.Readings[candidate, candidate];
        for (var i = 0; i < chosen.Count; i++)
        {
            var earlier = i == 0 ? 0 : TensorPrimitives.Dot(lower[i].AsSpan(0, i), row.AsSpan(0, i));
            row[i] = (space.Readings[candidate, chosen[i]] - earlier) / lower[i][i];
            news -= row[i] * row[i];
            Vectors.AddScaled(gain, -row[i], gains[i]);
        }

        row[^1] = Math.Sqrt(Math.Max(news, WallPosterior.SmallestVariance));
        Vectors.Scale(gain, 1 / row[^1]);
        return (row, gain);
    }
}
