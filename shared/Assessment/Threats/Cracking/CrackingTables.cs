using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Inspections;

namespace RbiPlatform.Assessment.Threats.Cracking;

/// <summary>The tables that all kinds of cracking share.</summary>
internal static class CrackingTables
{
    public static readonly MethodTable<Dictionary<string, Dictionary<Susceptibility, double>>> Severities = new(
        "cracking-severities",
        "The severity index of each kind of cracking",
        cells =>
            cells.By(
                row => row.Text("threat"),
                row =>
                    new[] { Susceptibility.Low, Susceptibility.Medium, Susceptibility.High }.ToDictionary(
                        one => one,
                        one => row.Number(one.InWords())
                    ),
                Severities!.BuiltIn.Rows.Select(row => row.Text("threat"))
            )
    );

    public static readonly MethodTable<CrackingFactors> Factors = new(
        "cracking-factors",
        "Base factors of cracking, by severity and inspections",
        cells => new CrackingFactors(cells)
    );

    public static readonly MethodTable<GradeTable> WeldGrades = GradeTable.Named(
        "weld-crack-grades",
        "Grades of inspection for caustic, amine, sulfide and hydrogen cracking"
    );
}

/// <summary>The base factor for a severity index, after some inspections.</summary>
internal sealed class CrackingFactors
{
    private const int MostInspections = 6;

    /// <summary>By the count of inspections, and then by their grade.</summary>
    private readonly Polyline[][] inspected;
    private readonly Polyline uninspected;

    public CrackingFactors(TableCells cells)
    {
        Polyline Column(string header) => Polyline.Of(cells.Rows, "severity_index", header);
        uninspected = Column("none");
        inspected =
        [
            .. Enumerable
                .Range(1, MostInspections)
                .Select(count => GradeTable.Grades.Select(grade => Column($"{count}{grade}")).ToArray()),
        ];
    }

    /// <param name="counts">See <see cref="PieceFacts.Counts"/>.</param>
    public double Base(double severity, int[] counts) =>
        counts
            .Select((count, grade) => count == 0 ? uninspected : inspected[Math.Min(count, MostInspections) - 1][grade])
            .Min(column => column.At(severity));
}
