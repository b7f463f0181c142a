using System.Runtime.CompilerServices;
using RbiPlatform.Models.Dense;

namespace RbiPlatform.Models.Design.Search;

/// <summary>
/// A design space under the sweep operator, which takes readings in and out alike. A reading that is in has a negative pivot,
/// so the same formula gives the variance that adding one removes and that dropping one restores.
/// </summary>
internal sealed class SweptDesign
{
    private readonly Matrix table;
    private readonly int count;

    public SweptDesign(DesignSpace space)
    {
        count = space.Readings.Rows;
        Variance = [.. space.Variance];
        table = Matrix.Uninitialised(count, count + Variance.Length);
        space.Readings.CopyTo(table.Block(0, 0, count, count));
        space.Link.CopyTo(Link);
    }

    public double[] Variance { get; }

    private Matrix Link => table.Block(0, count, count, Variance.Length);

    /// <summary>The variances if the given candidates, which are all in or all out, changed sides.</summary>
    public void Preview(int[] candidates, double[] variance)
    {
        if (candidates is [var one])
        {
            Vectors.AddScaledSquares(Variance, -1 / table[one, one], Link[one], variance);
            return;
        }

        var (factor, sign) = Pivot(candidates);
        var gain = Link.TransposeOf(candidates);
        factor.Whiten(gain);
        for (var wall = 0; wall < variance.Length; wall++)
        {
            variance[wall] = Variance[wall] - (sign * gain.RowDot(wall, gain[wall]));
        }
    }

    public void Toggle(int[] candidates)
    {
        Preview(candidates, Variance);
        if (candidates is [var one])
        {
            ToggleOne(one);
            return;
        }

        var (factor, sign) = Pivot(candidates);
        var gain = table.TransposeOf(candidates);
        factor.Whiten(gain);
        Product.Add(table, -sign, gain.Block(0, 0, count, candidates.Length), gain);

        Matrix root = factor.InverseRoot(),
            rows = new(candidates.Length, table.Columns),
            inverse = new(candidates.Length, candidates.Length);
        Product.Add(rows, 1, root, gain);
        Product.Add(inverse, -sign, root, root);
        foreach (var (i, candidate) in candidates.Index())
        {
            for (var j = 0; j < candidates.Length; j++)
            {
                rows[i, candidates[j]] = inverse[i, j];
            }

            rows[i].CopyTo(table[candidate]);
            for (var other = 0; other < count; other++)
            {
                table[other, candidate] = rows[i, other];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ToggleOne(int candidate)
    {
        var row = table[candidate];
        var pivot = row[candidate];
        for (var other = 0; other < count; other++)
        {
            if (other != candidate && row[other] != 0)
            {
                Vectors.AddScaled(table[other], -row[other] / pivot, row);
                table[other, candidate] = row[other] / Math.Abs(pivot);
            }
        }

        Vectors.Scale(row, 1 / Math.Abs(pivot));
        row[candidate] = -1 / pivot;
    }

    private (Cholesky Factor, int Sign) Pivot(int[] candidates)
    {
        var block = table.Pick(candidates, candidates);
        var sign = Math.Sign(block[0, 0]);
        for (var row = 0; row < block.Rows; row++)
        {
            Vectors.Scale(block[row], sign);
        }

        return (Cholesky.Of(block), sign);
    }
}
