using RbiPlatform.Assessment.Designs;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Correlated.Kernels;

namespace RbiPlatform.Assessment.Updating.DlmModel;

/// <summary>Turns the kernel of the settings into the model's, and proposes one where the settings have none.</summary>
internal static class KernelChoice
{
    private const int MostColumns = 4;

    /// <summary>A shared term and an own term, and one for each of the first few register columns that can serve as a coordinate or a group.</summary>
    public static DlmKernelTerm[] Default(Layout layout, IEnumerable<string> columns)
    {
        var usable = columns
            .Where(column => column != Reachability.Column && layout.IsComplete(column))
            .Select(column =>
                (Column: column, Numeric: layout.IsNumeric(column), Values: layout.Groups(column).Values.Length)
            )
            .Where(c => c.Values > 1 && (c.Numeric || 2 * c.Values <= layout.Count))
            .OrderByDescending(c => c.Numeric)
            .ThenBy(c => c.Column, StringComparer.Ordinal)
            .Take(MostColumns);
        return
        [
            new DlmKernelTerm(),
            .. usable.Select(c =>
                c.Numeric ? new DlmKernelTerm { Coordinate = c.Column } : new DlmKernelTerm { Within = c.Column }
            ),
            new DlmKernelTerm { Within = Layout.OwnColumn },
        ];
    }

    /// <summary>Weights that are left out start equal, and a decay starts where correlation falls to 1/e over a third of the coordinate's range.</summary>
    public static KernelTerm[] Start(IReadOnlyList<DlmKernelTerm> terms, Layout layout) =>
        [.. terms.Select(term => ToTerm(term, 1.0 / terms.Count, StartingDecay(term, layout)))];

    private static double StartingDecay(DlmKernelTerm term, Layout layout)
    {
        var values = term is { Coordinate: { } column, Decay: null } ? layout.Coordinate(column).Values : [];
        var range = values.Length > 1 ? Math.Min(values.Max() - values.Min(), term.Period ?? double.MaxValue) : 3;
        return Math.Pow(3 / range, term.Power ?? 1);
    }

    public static KernelTerm ToTerm(DlmKernelTerm term, double weight, double decay) =>
        new KernelTerm(term.Weight ?? weight)
        {
            Coordinate = term.Coordinate,
            Within = term.Within,
            Decay = term.Decay ?? (term.Coordinate is null ? 0 : decay),
            Power = term.Power ?? 1,
            Period = term.Period,
        };

    public static DlmKernelTerm ToResult(KernelTerm term) =>
        new DlmKernelTerm
        {
            Coordinate = term.Coordinate,
            Within = term.Within,
            Weight = term.Weight,
            Decay = term.Coordinate is null ? null : term.Decay,
            Power = term.Coordinate is null ? null : term.Power,
            Period = term.Period,
        };
}
