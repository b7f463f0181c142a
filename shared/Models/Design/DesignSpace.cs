using RbiPlatform.Models.Correlated;
using RbiPlatform.Models.Dense;

namespace RbiPlatform.Models.Design;

/// <summary>
/// The readings that could be taken, and the walls at the horizon that they would inform. What a design leaves unknown
/// does not depend on the values read, so these covariances are all that a search needs.
/// </summary>
/// <param name="Readings">The covariance of the candidate readings, errors included.</param>
/// <param name="Link">The covariance of each candidate, in a row, with each wall.</param>
internal sealed record DesignSpace(Matrix Readings, Matrix Link, double[] Mean, double[] Variance)
{
    /// <param name="candidates">In order of time.</param>
    public static DesignSpace Of(WallPosterior posterior, Probe[] candidates, Probe[] walls)
    {
        Beliefs read = posterior.About(candidates),
            ahead = posterior.About(walls);
        return new DesignSpace(
            posterior.CovarianceOfReadings(read),
            posterior.Covariance(read, ahead),
            ahead.Mean,
            ahead.Variance
        );
    }

    /// <summary>Independent spaces as one, their candidates and their walls each in turn.</summary>
    public static DesignSpace Join(IReadOnlyList<DesignSpace> spaces)
    {
        if (spaces is [var only])
        {
            return only;
        }

        var candidates = spaces.Sum(space => space.Link.Rows);
        var walls = spaces.Sum(space => space.Link.Columns);
        var readings = new Matrix(candidates, candidates);
        var link = new Matrix(candidates, walls);
        var row = 0;
        var column = 0;
        foreach (var space in spaces)
        {
            space.Readings.CopyTo(readings.Block(row, row, space.Link.Rows, space.Link.Rows));
            space.Link.CopyTo(link.Block(row, column, space.Link.Rows, space.Link.Columns));
            row = row + space.Link.Rows;
            column = column + space.Link.Columns;
        }

        return new DesignSpace(
            readings,
            link,
            [.. spaces.SelectMany(space => space.Mean)],
            [.. spaces.SelectMany(space => space.Variance)]
        );
    }

    /// <summary>The variance of each wall once the given candidates have been read.</summary>
    public double[] VarianceAfter(int[] design)
    {
        var gain = Link.TransposeOf(design);
        Cholesky.Of(Readings.Pick(design, design)).Whiten(gain);
        return
        [
            .. Variance.Select(
                (variance, wall) => Math.Max(WallPosterior.SmallestVariance, variance - gain.RowDot(wall, gain[wall]))
            ),
        ];
    }
}
