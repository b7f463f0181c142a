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

        random = new(seed, threadSafe: false);
    }

    /// <summary>One draw in each row.</summary>
    public Matrix Next(int count)
    {
        Matrix independent = Matrix.Uninitialised(count, root.Rows), draws = new(count, root.Rows);
        var row = new double[root.Rows];
        for (var i = 0; i < count; i++)
        {
            Normal.Samples(random, row, 0, 1);
            row.CopyTo(independent[i]);
        }

        Product.Add(draws, 1, independent, root);
        return draws;
    }
}
