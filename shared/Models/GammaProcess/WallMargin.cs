using System.Buffers;
using System.Numerics.Tensors;
using RbiPlatform.Models.GammaProcess.Lattice;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Models.GammaProcess;

/// <summary>
/// The probability that a wall is below a minimum, over time. A cell fails with probability I_r(α + t/ν², τ/ν²) at
/// r = U / (U + margin), so the whole posterior reduces, once, to a short list of the odds margin / U.
/// </summary>
internal sealed class WallMargin
{
    private readonly double alreadyBelow;
    private readonly double[] odds;
    private readonly double[] weights;
    private readonly double shape;
    private readonly Func<double, double> lossShape;

    public WallMargin(
        PosteriorCells cells,
        MinimumWall minimum,
        double uScale,
        double shape,
        Func<double, double> lossShape,
        int bins
    )
    {
        this.shape = shape;
        this.lossShape = lossShape;
        var minimums = minimum.Nodes();
        var most = cells.Count * minimums.Length;
        var buffer = ArrayPool<double>.Shared.Rent(2 * most);
        Span<double> ratios = buffer.AsSpan(0, most),
            masses = buffer.AsSpan(most, most);
        ReadOnlySpan<double> mass = cells.Mass,
            wall = cells.WallMm,
            u = cells.U,
            width = cells.WidthMm;
        var count = 0;
        foreach (var node in minimums)
        {
            for (var i = 0; i < mass.Length; i++)
            {
                var margin = wall[i] - node.Mm;
                var weight = mass[i] * node.Weight;
                var half = Math.Max(width[i], node.WidthMm) / 2;
                if (margin <= half)
                {
                    // The minimum cuts this cell, or lies above it. What is left of the cell stands at its own middle.
                    var intact = margin > -half ? (margin + half) / (2 * half) : 0;
                    alreadyBelow += weight * (1 - intact);
                    margin = (margin + half) / 2;
                    weight = weight * intact;
                }

                if (weight > 1e-18)
                {
                    ratios[count] = margin / (u[i] * uScale);
                    masses[count++] = weight;
                }
            }
        }

        TensorPrimitives.Log(ratios[..count], ratios);
        (odds, weights) = PointMasses.Condense(ratios[..count], masses[..count], bins);
        ArrayPool<double>.Shared.Return(buffer);
        for (var i = 0; i < odds.Length; i++)
        {
            odds[i] = Math.Exp(odds[i]);
        }
    }

    /// <summary>Times before the last reading give the probability at that reading.</summary>
    public double ProbabilityAt(double years)
    {
        var loss = lossShape(years);
        return Math.Clamp(alreadyBelow + (loss > 0 ? IncompleteBeta.WeightedSum(shape, loss, odds, weights) : 0), 0, 1);
    }
}
