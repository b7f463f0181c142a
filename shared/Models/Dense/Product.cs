using System.Runtime.CompilerServices;

namespace RbiPlatform.Models.Dense;

/// <summary>The matrix product, always as A·Bᵀ so that both factors are read along their rows.</summary>
internal static class Product
{
    // A strip of B (Depth by StripWidth) stays in the second-level cache while six rows of A stay in the first.
    private const int Depth = 384;
    private const int StripWidth = 3 * Tile.Width;

    /// <summary>C −= A·Aᵀ on and below the diagonal. Cells above it are left arbitrary.</summary>
    public static void SubtractLowerSquare(Matrix c, Matrix a) => Add(c, -1, a, a, lowerOnly: true);

    /// <summary>C += factor · A·Bᵀ.</summary>
    /// <param name="lowerOnly">Leaves the cells above the diagonal arbitrary.</param>
    public static void Add(Matrix c, double factor, Matrix a, Matrix b, bool lowerOnly = false)
    {
        if (a.Rows != c.Rows || b.Rows != c.Columns || a.Columns != b.Columns)
        {
            throw new ArgumentException("The shapes of the matrices do not fit.");
        }

        Cores.For((c.Columns + StripWidth - 1) / StripWidth, (double)c.Rows * c.Columns * a.Columns, strip =>
        {
            var left = strip * StripWidth;
            var width = Math.Min(StripWidth, c.Columns - left);
            var top = lowerOnly ? left : 0;
            for (var k = 0; k < a.Columns; k += Depth)
            {
                var depth = Math.Min(Depth, a.Columns - k);
                AddStrip(
                    c.Block(top, left, c.Rows - top, width),
                    factor,
                    a.Block(top, k, c.Rows - top, depth),
                    b.Block(left, k, width, depth)
                );
            }
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddStrip(in Matrix c, double factor, in Matrix a, in Matrix b)
    {
        var depth = a.Columns;
        var scratch = Panel.Scratch((Tile.Height * Tile.Width) + (depth * StripWidth));
        Span<double> tile = scratch[..(Tile.Height * Tile.Width)],
            panels = scratch[tile.Length..];
        for (var left = 0; left < b.Rows; left += Tile.Width)
        {
            Panel.Pack(b.Block(left, 0, Math.Min(Tile.Width, b.Rows - left), depth), panels[(left * depth)..]);
        }

        for (var top = 0; top < a.Rows; top += Tile.Height)
        {
            var rows = a.Block(top, 0, Math.Min(Tile.Height, a.Rows - top), depth);
            for (var left = 0; left < b.Rows; left += Tile.Width)
            {
                Tile.Multiply(rows, panels[(left * depth)..], tile);
                for (var row = 0; row < rows.Rows; row++)
                {
                    Vectors.AddScaled(
                        c[top + row].Slice(left, Math.Min(Tile.Width, b.Rows - left)),
                        factor,
                        tile[(row * Tile.Width)..]
                    );
                }
            }
        }
    }
}
