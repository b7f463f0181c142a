using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using RbiPlatform.Models.Dense;

namespace RbiPlatform.Models.Correlated.Simulation;

/// <summary>Seeded draws from a multivariate normal distribution with mean zero.</summary>
internal sealed class GaussianDraws
{
    private readonly Matrix root;
    private readonly Xoshiro256StarStar random;

    public GaussianDraws(Matrix covariance, int seed)
    {
        // Locations at the same coordinates are perfectly correlated, which leaves the matrix singular without a little on its diagonal.
        root = covariance.Copy();
        for (var i = 0; i < root.Rows; i++)
        {
            root[i, i] += 1e-9 + (1e-8 * Math.Abs(root[i, i]));
        }

        Cholesky.Of(root);
        for (var i = 0; i < root.Rows; i++)
        {
            root[i][(i + 1)..].Clear();
        }

        random = new Xoshiro256StarStar(seed, threadSafe: false);
    }

    /// <summary>One draw in each row.</summary>
    public Matrix Next(int count)
    {
        Matrix independent = Matrix.Uninitialised(count, root.Rows),
            draws = new(count, root.Rows);
        var row = new double[root.Rows];
        for (var i = 0; i < count; i++)
        {
            Normal.Samples(random, row, 0, 1);
            row.CopyTo(independent[i]);
        }

        // The root is triangular, so each strip of columns needs only the numbers up to its own end.
        const int strip = 384;
        for (var left = 0; left < root.Rows; left += strip)
        {
            var end = Math.Min(root.Rows, left + strip);
            Product.Add(
                draws.Block(0, left, count, end - left),
                1,
                independent.Block(0, 0, count, end),
                root.Block(left, 0, end - left, end)
            );
        }

        return draws;
    }
}
