using RbiPlatform.Assessment.Constants;

namespace RbiPlatform.Assessment.Inspections;

/// <summary>The coverage, in per cent of the suspect places, with which each technique earns each grade for a threat.</summary>
internal sealed class GradeTable
{
    /// <summary>The grades that earn credit, the best first.</summary>
    public const string Grades = "ABCD";

    public const char NoCredit = 'E';

    /// <summary>A grade that a technique cannot reach has no coverage.</summary>
    private readonly List<(string Technique, double?[] Coverages)> rows;

    private GradeTable(TableCells cells)
    {
        rows =
        [
            .. cells.Rows.Select(row =>
                (
                    Inspections.Techniques.Named(row.Text("technique")),
                    Grades
                        .Select(grade => row.OptionalNumber($"{char.ToLowerInvariant(grade)}_percent", 0, 100))
                        .ToArray()
                )
            ),
        ];
    }

    public IEnumerable<string> Techniques => rows.Select(row => row.Technique);

    public static MethodTable<GradeTable> Named(string name, string title) =>
        new(name, title, cells => new GradeTable(cells));

    /// <summary>The best grade that a technique reaches with this coverage.</summary>
    public char GradeOf(string technique, double coveragePercent)
    {
        var coverages = rows.Find(row => Inspections.Techniques.AreSame(row.Technique, technique)).Coverages ?? [];
        return Array.FindIndex(coverages, needed => coveragePercent >= needed) is >= 0 and var index
            ? Grades[index]
            : NoCredit;
    }

    /// <summary>The first technique that can earn the grade. Null if none can.</summary>
    public (string Technique, double CoveragePercent)? WayTo(char grade) =>
        rows.Find(row => row.Coverages[grade - 'A'] is not null) is ({ } technique, var coverages)
            ? (technique, coverages[grade - 'A']!.Value)
            : null;
}
