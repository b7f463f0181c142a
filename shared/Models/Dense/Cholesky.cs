using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace RbiPlatform.Models.Dense;

/// <summary>The lower triangular L with L·Lᵀ equal to a covariance matrix.</summary>
/// <param name="Lower">L. Cells above the diagonal are arbitrary.</param>
internal readonly record struct Cholesky(Matrix Lower)
{
    public int Size => Lower.Rows;

    /// <summary>Factors in place, reading only the lower triangle.</summary>
    /// <exception cref="ModelRefusedException">The matrix is not positive definite.</exception>
    public static Cholesky Of(Matrix covariance) =>
        TryFactor(covariance)
            ? new Cholesky(covariance)
            : throw new ModelRefusedException(
                "The readings' covariance is singular to working precision. Give a larger measurementSdMm, or smaller variances in the dlm settings."
            );

    /// <summary>Factors in place. False when the matrix is not positive definite, which leaves it spoiled.</summary>
    public static bool TryFactor(Matrix a)
    {
        if (a.Rows <= Tile.Width)
        {
            return TryFactorSmall(a);
        }

        var half = ((a.Rows / 2) + Tile.Width - 1) / Tile.Width * Tile.Width;
        var rest = a.Rows - half;
        Matrix corner = a.Block(0, 0, half, half),
            side = a.Block(half, 0, rest, half),
            remainder = a.Block(half, half, rest, rest);
        if (!TryFactor(corner))
        {
            return false;
        }

        new Cholesky(corner).Whiten(side);
        Product.SubtractLowerSquare(remainder, side);
        return TryFactor(remainder);
    }

    /// <summary>Replaces x by L⁻¹x.</summary>
    public void Whiten(Span<double> x)
    {
        for (var i = 0; i < x.Length; i++)
        {
            x[i] = (x[i] - (i == 0 ? 0 : TensorPrimitives.Dot(Lower[i][..i], x[..i]))) / Lower[i, i];
        }
    }

    /// <summary>Replaces each row x by L⁻¹x.</summary>
    public void Whiten(Matrix rows)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(rows.Columns, Size, nameof(rows));
        var lower = Lower;
        Cores.For((rows.Rows + Tile.Width - 1) / Tile.Width, 0.5 * rows.Rows * Size * Size, piece =>
        {
            var top = piece * Tile.Width;
            WhitenPanel(lower, rows.Block(top, 0, Math.Min(Tile.Width, rows.Rows - top), rows.Columns));
        });
    }

    /// <summary>The upper triangular U = L⁻ᵀ, so that U·Uᵀ is the inverse of the covariance.</summary>
    public Matrix InverseRoot()
    {
        var lower = Lower;
        var size = Size;
        var root = new Matrix(Size, Size);
        for (var i = 0; i < size; i++)
        {
            root[i, i] = 1;
        }

        Cores.For((size + Tile.Width - 1) / Tile.Width, size / 6.0 * size * size, piece =>
        {
            var top = piece * Tile.Width;
            WhitenPanel(
                lower.Block(top, top, size - top, size - top),
                root.Block(top, top, Math.Min(Tile.Width, size - top), size - top)
            );
        });
        return root;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WhitenPanel(in Matrix lower, in Matrix rows)
    {
        var scratch = Panel.Scratch((Tile.Height + lower.Rows) * Tile.Width);
        Span<double> tile = scratch[..(Tile.Height * Tile.Width)],
            panel = scratch[tile.Length..];
        Panel.Pack(rows, panel);
        for (var top = 0; top < lower.Rows; top += Tile.Height)
        {
            var height = Math.Min(Tile.Height, lower.Rows - top);
            Tile.Multiply(lower.Block(top, 0, height, top), panel, tile);
            for (var i = top; i < top + height; i++)
            {
                var x = panel.Slice(i * Tile.Width, Tile.Width);
                Vectors.AddScaled(x, -1, tile[((i - top) * Tile.Width)..]);
                for (var j = top; j < i; j++)
                {
                    Vectors.AddScaled(x, -lower[i, j], panel[(j * Tile.Width)..]);
                }

                Vectors.Scale(x, 1 / lower[i, i]);
            }
        }

        Panel.Unpack(panel, rows);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryFactorSmall(in Matrix a)
    {
        Span<double> column = stackalloc double[Tile.Width];
        for (var j = 0; j < a.Rows; j++)
        {
            if (!(a[j, j] > 0 && double.IsFinite(a[j, j])))
            {
                return false;
            }

            var pivot = a[j, j] = Math.Sqrt(a[j, j]);
            for (var i = j + 1; i < a.Rows; i++)
            {
                column[i] = a[i, j] /= pivot;
                Vectors.AddScaled(a[i][(j + 1)..(i + 1)], -column[i], column[(j + 1)..]);
            }
        }

        return true;
    }
}
