using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RbiPlatform.Models.Dense;

/// <summary>In-place updates of short rows, inlined because a library call would cost more than the arithmetic.</summary>
internal static class Vectors
{
    /// <summary>y += factor · x, over the length of y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> y, double factor, ReadOnlySpan<double> x)
    {
        x = x[..y.Length];
        ref double to = ref MemoryMarshal.GetReference(y),
            from = ref MemoryMarshal.GetReference(x);
        var wide = new Vector<double>(factor);
        var i = 0;
        for (; i <= y.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector
                .MultiplyAddEstimate(wide, Vector.LoadUnsafe(ref from, (nuint)i), Vector.LoadUnsafe(ref to, (nuint)i))
                .StoreUnsafe(ref to, (nuint)i);
        }

        for (; i < y.Length; i++)
        {
            y[i] = double.MultiplyAddEstimate(factor, x[i], y[i]);
        }
    }

    /// <summary>result = y + factor · x², cell by cell. The result may be y itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaledSquares(
        ReadOnlySpan<double> y,
        double factor,
        ReadOnlySpan<double> x,
        Span<double> result
    )
    {
        var i = 0;
        for (; i <= y.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var cells = new Vector<double>(x[i..]);
            (new Vector<double>(y[i..]) + (cells * cells * factor)).CopyTo(result[i..]);
        }

        for (; i < y.Length; i++)
        {
            result[i] = y[i] + (x[i] * x[i] * factor);
        }
    }

    /// <summary>y *= factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scale(Span<double> y, double factor)
    {
        var whole = MemoryMarshal.Cast<double, Vector<double>>(y);
        foreach (ref var cells in whole)
        {
            cells *= factor;
        }

        foreach (ref var cell in y[(whole.Length * Vector<double>.Count)..])
        {
            cell *= factor;
        }
    }
}
