using System.Runtime.CompilerServices;
using RbiPlatform.Models.Dense;

namespace RbiPlatform.Models.Correlated.Kernels;

/// <summary>K(s, r) of Little et al. (2004), equation 2: how alike two locations are, as a sum of terms.</summary>
internal static class SpatialKernel
{
    private const int RowsAtOnce = 64;

    /// <param name="setting">The name of the setting that holds the terms, for messages.</param>
    public static Matrix Build(IReadOnlyList<KernelTerm> terms, Layout layout, string setting = "dlm.kernel")
    {
        Validate(terms, setting);
        var count = layout.Count;
        var parts = terms.Select(term => Part(term, layout)).ToArray();
        var kernel = Matrix.Uninitialised(count, count);
        Cores.For((count + RowsAtOnce - 1) / RowsAtOnce, 8.0 * count * count * terms.Count, piece =>
        {
            for (var row = piece * RowsAtOnce; row < Math.Min(count, (piece + 1) * RowsAtOnce); row++)
            {
                kernel[row].Clear();
                foreach (var (table, level, group) in parts)
                {
                    AddRow(kernel[row], table[level[row]], level, group, row);
                }
            }
        });
        return kernel;
    }

    public static void Validate(IReadOnlyList<KernelTerm> terms, string setting)
    {
        foreach (var (index, term) in terms.Index())
        {
            if (term.Fault() is { } fault)
            {
                throw new ModelRefusedException($"Term {index + 1} of {setting} is invalid: {fault}.");
            }
        }

        if (!(terms.Sum(term => term.Weight) > 0))
        {
            throw new ModelRefusedException($"{setting} has no term with a weight above 0, so nothing would be uncertain. Give such a term, or leave the setting out.");
        }
    }

    private static (Matrix Table, int[] Level, int[] Group) Part(KernelTerm term, Layout layout)
    {
        var (values, level) = term.Coordinate is null ? new([0], new int[layout.Count]) : layout.Coordinate(term.Coordinate);
        var table = Matrix.Uninitialised(values.Length, values.Length);
        for (var i = 0; i < values.Length; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                table[i, j] = term.At(values[i], values[j]);
            }
        }

        table.MirrorLower();
        return (table, level, term.Within is null ? new int[layout.Count] : layout.Groups(term.Within).Index);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddRow(Span<double> cells, ReadOnlySpan<double> byLevel, int[] level, int[] group, int row)
    {
        var own = group[row];
        for (var column = 0; column < cells.Length; column++)
        {
            if (group[column] == own)
            {
                cells[column] += byLevel[level[column]];
            }
        }
    }
}
