using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RbiPlatform.Models.GammaProcess.Lattice;

/// <summary>Carries masses over one step of the random walk, from one reading's window to the next one's, or back.</summary>
internal sealed class StepKernel
{
    /// <summary>Buffers are padded to whole blocks, and the table on both sides, so that the loops need no remainder.</summary>
    public const int Block = 32;

    private const int Lanes = 8;
    private const int LongestSharedTable = 4_096;

    private readonly StepLaw law;
    private readonly double spacing;
    private readonly int stride;
    private double[] table = [];
    private long first;

    public StepKernel(LatticePlan plan, int reading)
    {
        law = plan.Steps[reading];
        spacing = plan.Spacing[reading];
        stride = plan.Stride[reading];
        var least = long.MaxValue;
        var most = long.MinValue;
        foreach (var row in plan.Windows)
        {
            var (low, high) = Rises(reading > 0 ? row[reading - 1] : Origin, row[reading]);
            least = Math.Min(least, low);
            most = Math.Max(most, high);
        }

        if (most - least < LongestSharedTable)
        {
            Tabulate(least, most);
        }
    }

    /// <summary>Where every wall begins: no loss.</summary>
    public static Window Origin => new(0, 1);

    public static int Padded(int length) => (length + Block - 1) & -Block;

    /// <summary>target[j] = Σ source[i] · mass of the rise from cell i to cell j, for whole blocks of the target.</summary>
    public void Forward(Window from, ReadOnlySpan<double> source, Window to, Span<double> target)
    {
        ref var masses = ref Cover(from, to);
        var gap = to.First - from.First * stride;
        for (var j = 0; j < to.Length; j += Block)
        {
            Vector512<double> a = default,
                b = default,
                c = default,
                d = default;
            var cells = Math.Min(from.Length, (gap + j + Block - 1 + stride) / stride);
            for (var i = 0; i < cells; i++)
            {
                var mass = Vector512.Create(source[i]);
                var at = (nuint)(gap + j - (long)i * stride - first);
                a = Vector512.MultiplyAddEstimate(mass, Vector512.LoadUnsafe(ref masses, at), a);
                b = Vector512.MultiplyAddEstimate(mass, Vector512.LoadUnsafe(ref masses, at + Lanes), b);
                c = Vector512.MultiplyAddEstimate(mass, Vector512.LoadUnsafe(ref masses, at + 2 * Lanes), c);
                d = Vector512.MultiplyAddEstimate(mass, Vector512.LoadUnsafe(ref masses, at + 3 * Lanes), d);
            }

            a.CopyTo(target[j..]);
            b.CopyTo(target[(j + Lanes)..]);
            c.CopyTo(target[(j + 2 * Lanes)..]);
            d.CopyTo(target[(j + 3 * Lanes)..]);
        }
    }

    /// <summary>The transpose of <see cref="Forward"/>. The padding of <paramref name="later"/> must be zero.</summary>
    public void Backward(Window from, Span<double> earlier, Window to, ReadOnlySpan<double> later)
    {
        ref var masses = ref Cover(from, to);
        var weights = MemoryMarshal.Cast<double, Vector512<double>>(later[..Padded(to.Length)]);
        for (var i = 0; i < from.Length; i++)
        {
            var rise = to.First - (from.First + i) * stride;
            Vector512<double> a = default,
                b = default;
            for (var v = (int)Math.Clamp(-rise / (2 * Lanes) * 2, 0, weights.Length); v * Lanes < to.Length; v += 2)
            {
                var at = (nuint)(rise + v * Lanes - first);
                a = Vector512.MultiplyAddEstimate(weights[v], Vector512.LoadUnsafe(ref masses, at), a);
                b = Vector512.MultiplyAddEstimate(weights[v + 1], Vector512.LoadUnsafe(ref masses, at + Lanes), b);
            }

            earlier[i] = Vector512.Sum(a + b);
        }
    }

    /// <summary>The rises that the loops read. They skip blocks that lie wholly below zero.</summary>
    private (long Least, long Most) Rises(Window from, Window to) =>
        (
            Math.Max(-Block, to.First - from.Last * stride),
            Math.Max(0, to.First + Padded(to.Length) - from.First * stride)
        );

    private ref double Cover(Window from, Window to)
    {
        var (least, most) = Rises(from, to);
        if (least < first || most >= first + table.Length)
        {
            Tabulate(least, most);
        }

        return ref MemoryMarshal.GetArrayDataReference(table);
    }

    private void Tabulate(long least, long most)
    {
        first = least & -Lanes;
        table = new double[(most - first + Lanes) & -Lanes];
        var negative = (int)Math.Max(0, -first);
        law.Masses(spacing, first + negative, table.AsSpan(negative));
    }
}
