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
        Cores.For((count + RowsAtOnce - 1) / RowsAtOnce, 2.0 * count * count * terms.Count, piece =>
        {
            for (var row = piece * RowsAtOnce; row < Math.Min(count, (piece + 1) * RowsAtOnce); row++)
            {
                kernel[row].Clear();
                foreach (var addRow in parts)
                {
                    addRow(kernel[row], row);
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
            throw new ModelRefusedException(
                $"{setting} has no term with a weight above 0, so nothing would be uncertain. Give such a term, or leave the setting out."
            );
        }
    }

    /// <summary>Adds one term to a row of the kernel.</summary>
    private static Action<Span<double>, int> Part(KernelTerm term, Layout layout)
    {
        var (values, level) = term.Coordinate is null
            ? new Levels<double>([0], new int[layout.Count])
            : layout.Coordinate(term.Coordinate);
        var table = Matrix.Uninitialised(values.Length, values.Length);
        for (var i = 0; i < values.Length; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                table[i, j] = term.At(values[i], values[j]);
            }
        }

        table.MirrorLower();
        if (term.Within is null)
        {
            var rows = table.Pick([.. Enumerable.Range(0, values.Length)], level);
            return (cells, row) => Vectors.AddScaled(cells, 1, rows[level[row]]);
        }

        var group = layout.Groups(term.Within).Index;
        int[][] members =
        [
            .. Enumerable.Range(0, group.Length).GroupBy(location => group[location]).Select(same => same.ToArray()),
        ];
        return (cells, row) => AddWithin(cells, table[level[row]], level, members[group[row]]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddWithin(Span<double> cells, ReadOnlySpan<double> byLevel, int[] level, int[] members)
    {
        foreach (var column in members)
        {
            cells[column] += byLevel[level[column]];
        }
    }
}
