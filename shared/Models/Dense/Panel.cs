using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RbiPlatform.Models.Dense;

/// <summary>Up to <see cref="Tile.Width"/> rows of a matrix, turned so that each of its columns is a run of whole vectors.</summary>
internal static class Panel
{
    private const int CacheLineDoubles = 8;

    [ThreadStatic]
    private static double[]? scratch;

    /// <summary>This thread's working space, which starts on a cache line so that no vector load straddles two.</summary>
    public static Span<double> Scratch(int length)
    {
        if (scratch is null || scratch.Length < length + CacheLineDoubles)
        {
            scratch = GC.AllocateUninitializedArray<double>(length + CacheLineDoubles, pinned: true);
        }

        var misalignment = (int)(
            Marshal.UnsafeAddrOfPinnedArrayElement(scratch, 0) / sizeof(double) % CacheLineDoubles
        );
        return scratch.AsSpan(CacheLineDoubles - misalignment, length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Pack(in Matrix rows, Span<double> panel)
    {
        panel = panel[..(rows.Columns * Tile.Width)];
        if (rows.Rows < Tile.Width)
        {
            panel.Clear();
        }

        for (var k = 0; k < rows.Columns; k++)
        {
            ref var from = ref rows[0, k];
            var to = panel.Slice(k * Tile.Width, rows.Rows);
            for (var row = 0; row < to.Length; row++)
            {
                to[row] = Unsafe.Add(ref from, row * rows.Stride);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Unpack(ReadOnlySpan<double> panel, in Matrix rows)
    {
        for (var k = 0; k < rows.Columns; k++)
        {
            ref var to = ref rows[0, k];
            var from = panel.Slice(k * Tile.Width, rows.Rows);
            for (var row = 0; row < from.Length; row++)
            {
                Unsafe.Add(ref to, row * rows.Stride) = from[row];
            }
        }
    }
}
