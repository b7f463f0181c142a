using System.Collections.Concurrent;
using System.Globalization;

namespace RbiPlatform.Models.Correlated.Kernels;

/// <summary>Where a circuit's locations lie: the register's columns, read as coordinates or as groups.</summary>
/// <param name="cell">The text in a column for the location at an index, or null where there is none.</param>
internal sealed class Layout(IReadOnlyList<string> ids, Func<int, string, string?> cell)
{
    /// <summary>The column in which every location is its own group.</summary>
    public const string OwnColumn = "component";

    private readonly ConcurrentDictionary<string, Levels<double>> coordinates = new();
    private readonly ConcurrentDictionary<string, Levels<string>> groups = new();

    public int Count => ids.Count;

    public Levels<string> Groups(string column) =>
        groups.GetOrAdd(column, _ => Levels.Of(Count, index => Text(index, column)));

    public Levels<double> Coordinate(string column) =>
        coordinates.GetOrAdd(column, _ =>
            Levels.Of(Count, index =>
                Number(Text(index, column))
                ?? throw new ModelRefusedException(
                    $"The kernel uses '{column}' as a coordinate, but {ids[index]} has '{Text(index, column)}' there. Give it a number, or use the column in 'within'."
                )
            )
        );

    public bool IsComplete(string column) => Enumerable.Range(0, Count).All(index => Cell(index, column) is not null);

    public bool IsNumeric(string column) =>
        Enumerable.Range(0, Count).All(index => Number(Cell(index, column)) is not null);

    public Layout Subset(int[] locations) =>
        new Layout([.. locations.Select(index => ids[index])], (index, column) => cell(locations[index], column));

    private static double? Number(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : null;

    private string? Cell(int index, string column)
    {
        if (column == OwnColumn)
        {
            return ids[index];
        }

        if (cell(index, column) is { Length: > 0 } text)
        {
            return text;
        }

        return null;
    }

    private string Text(int index, string column) =>
        Cell(index, column)
        ?? throw new ModelRefusedException(
            $"{ids[index]} has no value in the register column '{column}'. Fill it in for every component of the circuit, or name another column."
        );
}
