using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RbiPlatform.Models.Dense;

/// <summary>The inner loop of every dense kernel: up to six rows times a <see cref="Panel"/>, summed in registers.</summary>
/// <remarks>Both forms add in the same order, so the width of the CPU's vectors does not change the result.</remarks>
internal static class Tile
{
    public const int Height = 6;
    public const int Width = 32;

    /// <summary>Writes <paramref name="a"/> · <paramref name="panel"/> to <paramref name="tile"/>, <see cref="Width"/> cells to a row.</summary>
    public static void Multiply(in Matrix a, ReadOnlySpan<double> panel, Span<double> tile)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(panel.Length, a.Columns * Width, nameof(panel));
        ArgumentOutOfRangeException.ThrowIfLessThan(tile.Length, Height * Width, nameof(tile));
        if (Vector512.IsHardwareAccelerated)
        {
            Wide(a, panel, tile);
        }
        else
        {
            Portable(a, panel, tile);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static void Wide(in Matrix a, ReadOnlySpan<double> panel, Span<double> tile)
    {
        ref double a0 = ref Row(a, 0),
            a1 = ref Row(a, 1),
            a2 = ref Row(a, 2);
        ref double a3 = ref Row(a, 3),
            a4 = ref Row(a, 4),
            a5 = ref Row(a, 5);
        ref var b = ref MemoryMarshal.GetReference(panel);
        Vector512<double> c00 = default,
            c01 = default,
            c02 = default,
            c03 = default;
        Vector512<double> c10 = default,
            c11 = default,
            c12 = default,
            c13 = default;
        Vector512<double> c20 = default,
            c21 = default,
            c22 = default,
            c23 = default;
        Vector512<double> c30 = default,
            c31 = default,
            c32 = default,
            c33 = default;
        Vector512<double> c40 = default,
            c41 = default,
            c42 = default,
            c43 = default;
        Vector512<double> c50 = default,
            c51 = default,
            c52 = default,
            c53 = default;
        for (nint k = 0, depth = a.Columns; k < depth; k++, b = ref Unsafe.Add(ref b, Width))
        {
            Vector512<double> b0 = Vector512.LoadUnsafe(ref b),
                b1 = Vector512.LoadUnsafe(ref b, 8);
            Vector512<double> b2 = Vector512.LoadUnsafe(ref b, 16),
                b3 = Vector512.LoadUnsafe(ref b, 24);
            var x = Vector512.Create(Unsafe.Add(ref a0, k));
            c00 = Fma(x, b0, c00);
            c01 = Fma(x, b1, c01);
            c02 = Fma(x, b2, c02);
            c03 = Fma(x, b3, c03);
            x = Vector512.Create(Unsafe.Add(ref a1, k));
            c10 = Fma(x, b0, c10);
            c11 = Fma(x, b1, c11);
            c12 = Fma(x, b2, c12);
            c13 = Fma(x, b3, c13);
            x = Vector512.Create(Unsafe.Add(ref a2, k));
            c20 = Fma(x, b0, c20);
            c21 = Fma(x, b1, c21);
            c22 = Fma(x, b2, c22);
            c23 = Fma(x, b3, c23);
            x = Vector512.Create(Unsafe.Add(ref a3, k));
            c30 = Fma(x, b0, c30);
            c31 = Fma(x, b1, c31);
            c32 = Fma(x, b2, c32);
            c33 = Fma(x, b3, c33);
            x = Vector512.Create(Unsafe.Add(ref a4, k));
            c40 = Fma(x, b0, c40);
            c41 = Fma(x, b1, c41);
            c42 = Fma(x, b2, c42);
            c43 = Fma(x, b3, c43);
            x = Vector512.Create(Unsafe.Add(ref a5, k));
            c50 = Fma(x, b0, c50);
            c51 = Fma(x, b1, c51);
            c52 = Fma(x, b2, c52);
            c53 = Fma(x, b3, c53);
        }

        Store(c00, c01, c02, c03, ref tile[0 * Width]);
        Store(c10, c11, c12, c13, ref tile[1 * Width]);
        Store(c20, c21, c22, c23, ref tile[2 * Width]);
        Store(c30, c31, c32, c33, ref tile[3 * Width]);
        Store(c40, c41, c42, c43, ref tile[4 * Width]);
        Store(c50, c51, c52, c53, ref tile[5 * Width]);
    }

    /// <summary>Two vectors across, which fits the sixteen registers of AVX2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static void Portable(in Matrix a, ReadOnlySpan<double> panel, Span<double> tile)
    {
        ref double a0 = ref Row(a, 0),
            a1 = ref Row(a, 1),
            a2 = ref Row(a, 2);
        ref double a3 = ref Row(a, 3),
            a4 = ref Row(a, 4),
            a5 = ref Row(a, 5);
        for (var column = 0; column < Width; column += 2 * Vector<double>.Count)
        {
            ref var b = ref MemoryMarshal.GetReference(panel);
            Vector<double> c00 = default,
                c01 = default,
                c10 = default,
                c11 = default,
                c20 = default,
                c21 = default;
            Vector<double> c30 = default,
                c31 = default,
                c40 = default,
                c41 = default,
                c50 = default,
                c51 = default;
            for (nint k = 0, depth = a.Columns; k < depth; k++, b = ref Unsafe.Add(ref b, Width))
            {
                var b0 = Vector.LoadUnsafe(ref b, (nuint)column);
                var b1 = Vector.LoadUnsafe(ref b, (nuint)(column + Vector<double>.Count));
                var x = new Vector<double>(Unsafe.Add(ref a0, k));
                c00 = Fma(x, b0, c00);
                c01 = Fma(x, b1, c01);
                x = new Vector<double>(Unsafe.Add(ref a1, k));
                c10 = Fma(x, b0, c10);
                c11 = Fma(x, b1, c11);
                x = new Vector<double>(Unsafe.Add(ref a2, k));
                c20 = Fma(x, b0, c20);
                c21 = Fma(x, b1, c21);
                x = new Vector<double>(Unsafe.Add(ref a3, k));
                c30 = Fma(x, b0, c30);
                c31 = Fma(x, b1, c31);
                x = new Vector<double>(Unsafe.Add(ref a4, k));
                c40 = Fma(x, b0, c40);
                c41 = Fma(x, b1, c41);
                x = new Vector<double>(Unsafe.Add(ref a5, k));
                c50 = Fma(x, b0, c50);
                c51 = Fma(x, b1, c51);
            }

            Store(c00, c01, ref tile[(0 * Width) + column]);
            Store(c10, c11, ref tile[(1 * Width) + column]);
            Store(c20, c21, ref tile[(2 * Width) + column]);
            Store(c30, c31, ref tile[(3 * Width) + column]);
            Store(c40, c41, ref tile[(4 * Width) + column]);
            Store(c50, c51, ref tile[(5 * Width) + column]);
        }
    }

    /// <summary>A short tile repeats its last row, and the caller ignores the repeats.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref double Row(in Matrix a, int row) => ref MemoryMarshal.GetReference(a[Math.Min(row, a.Rows - 1)]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Fma(Vector512<double> x, Vector512<double> y, Vector512<double> sum) =>
        Vector512.MultiplyAddEstimate(x, y, sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Fma(Vector<double> x, Vector<double> y, Vector<double> sum) =>
        Vector.MultiplyAddEstimate(x, y, sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(
        Vector512<double> c0,
        Vector512<double> c1,
        Vector512<double> c2,
        Vector512<double> c3,
        ref double row
    )
    {
        c0.StoreUnsafe(ref row);
        c1.StoreUnsafe(ref row, 8);
        c2.StoreUnsafe(ref row, 16);
        c3.StoreUnsafe(ref row, 24);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector<double> c0, Vector<double> c1, ref double row)
    {
        c0.StoreUnsafe(ref row);
        c1.StoreUnsafe(ref row, (nuint)Vector<double>.Count);
    }
}
