using System.Runtime.CompilerServices;
using RbiPlatform.Models.Dense;

namespace RbiPlatform.Models.Correlated.Kernels;

/// <summary>
/// K(s, r) of Little et al. (2004), equation 2: how alike two locations are, as a sum of terms. It keeps a table of
/// each term's few distinct values, because summing a row from those is quicker than fetching it from a large
/// matrix.
/// </summary>
internal sealed class SpatialKernel
{
    private readonly ITerm[] terms;

    /// <param name="setting">The name of the setting that holds the terms, for messages.</param>
    public SpatialKernel(IReadOnlyList<KernelTerm> terms, Layout layout, string setting = "dlm.kernel")
    {
        Validate(terms, setting);
        this.terms = [.. terms.Select(term => Tabulate(term, layout))];
    }

    private interface ITerm
    {
        double At(int a, int b);

        void AddRow(int location, Span<double> cells);
    }

    public double this[int a, int b]
    {
        get
        {
            var total = 0.0;
            foreach (var term in terms)
            {
                total += term.At(a, b);
            }

            return total;
        }
    }

    /// <summary>Writes how alike a location is to every location.</summary>
    public void Row(int location, Span<double> cells)
    {
        cells.Clear();
        foreach (var term in terms)
        {
            term.AddRow(location, cells);
        }
    }

    public Matrix Among(int[] locations)
    {
        var kernel = Matrix.Uninitialised(locations.Length, locations.Length);
        for (var i = 0; i < locations.Length; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                kernel[i, j] = this[locations[i], locations[j]];
            }
        }

        kernel.MirrorLower();
        return kernel;
    }

    private static void Validate(IReadOnlyList<KernelTerm> terms, string setting)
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

    private static ITerm Tabulate(KernelTerm term, Layout layout)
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
        return term.Within is null
            ? new Everywhere(table.Pick([.. Enumerable.Range(0, values.Length)], level), level)
            : new Within(table, level, layout.Groups(term.Within).Index);
    }

    /// <param name="rows">For each value of the coordinate, the term with every location.</param>
    private sealed class Everywhere(Matrix rows, int[] level) : ITerm
    {
        public double At(int a, int b) => rows[level[a], b];

        public void AddRow(int location, Span<double> cells) => Vectors.AddScaled(cells, 1, rows[level[location]]);
    }

    /// <param name="table">The term for each pair of values of the coordinate.</param>
    private sealed class Within(Matrix table, int[] level, int[] group) : ITerm
    {
        private readonly int[][] members =
        [
            .. Enumerable.Range(0, group.Length).GroupBy(location => group[location]).Select(same => same.ToArray()),
        ];

        public double At(int a, int b) => group[a] == group[b] ? table[level[a], level[b]] : 0;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void AddRow(int location, Span<double> cells)
        {
            var byLevel = table[level[location]];
            foreach (var column in members[group[location]])
            {
                cells[column] += byLevel[level[column]];
            }
        }
    }
}
