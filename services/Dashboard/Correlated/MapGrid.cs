using System.Globalization;
using RbiPlatform.Assessment.Designs;
using RbiPlatform.Assessment.Updating.DlmModel;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Dashboard.Correlated;

/// <summary>A circuit unrolled: one register column runs up, and as many others as it takes to tell locations apart run across.</summary>
/// <param name="Cells">By row from the top, the index of the location in each column, or null.</param>
/// <param name="Bands">The values of the first column across, with how many grid columns each spans.</param>
internal sealed record MapGrid(
    string? Up,
    IReadOnlyList<string> Across,
    IReadOnlyList<string> RowLabels,
    IReadOnlyList<(string Label, int Span)> Bands,
    int?[][] Cells
)
{
    /// <summary>A coordinate with more values than this is cut into as many equal ranges.</summary>
    private const int MostSteps = 48;

    public static string[] Columns(IReadOnlyList<ComponentDetails> locations) =>
        [
            .. (locations.Count > 0 ? locations[0].Attributes?.Keys ?? [] : [])
                .Order(StringComparer.Ordinal)
                .Where(column =>
                    column != Reachability.Column
                    && Axis.Of(locations, column) is { Labels.Length: > 1 and <= MostSteps }
                ),
        ];

    /// <param name="up">By default, the column that gives the fullest grid with about the shape of a screen.</param>
    public static MapGrid Of(IReadOnlyList<ComponentDetails> locations, string? up)
    {
        Axis[] axes =
        [
            .. Columns(locations).Select(column => Axis.Of(locations, column)!).OrderBy(axis => axis.Labels.Length),
        ];
        if (axes.Length == 0)
        {
            var width = Math.Max(1, (int)Math.Ceiling(Math.Sqrt(2.0 * locations.Count)));
            int?[][] rows =
            [
                .. Enumerable
                    .Range(0, locations.Count)
                    .Chunk(width)
                    .Select(row =>
                        Enumerable.Range(0, width).Select(i => i < row.Length ? row[i] : (int?)null).ToArray()
                    ),
            ];
            return new MapGrid(null, [], [.. rows.Select(_ => "")], [], rows);
        }

        static double Awkwardness(MapGrid grid) =>
            Math.Log(grid.Cells.Length * grid.Cells[0].Length)
            + (0.3 * Math.Abs(Math.Log(grid.Cells[0].Length / (2.0 * grid.Cells.Length))));
        return (axes.Any(axis => axis.Column == up) ? axes.Where(axis => axis.Column == up) : axes)
            .Select(axis => Unroll(axis, [.. axes.Where(other => other != axis)]))
            .MinBy(Awkwardness)!;
    }

    private static MapGrid Unroll(Axis up, Axis[] others)
    {
        var count = up.Steps.Length;
        var across = new List<Axis>();
        var keys = new long[count];
        int Distinct(long[] candidate) => candidate.Zip(up.Steps).Distinct().Count();
        foreach (var axis in others)
        {
            long[] finer = [.. keys.Zip(axis.Steps, (key, step) => (key * MostSteps) + step)];
            if (
                across.Count < 3
                && Distinct(finer) > Distinct(keys)
                && finer.Distinct().Count() * up.Labels.Length <= 3 * count
            )
            {
                keys = finer;
                across.Add(axis);
            }
        }

        // Locations that still share a cell stand side by side.
        var places = Enumerable
            .Range(0, count)
            .GroupBy(i => (keys[i], up.Steps[i]))
            .SelectMany(same => same.Select((i, rank) => (Location: i, Column: (keys[i], rank))))
            .ToList();
        var columns = places.DistinctBy(place => place.Column).OrderBy(place => place.Column).ToList();
        var position = columns.Index().ToDictionary(column => column.Item.Column, column => column.Index);
        int?[][] cells = [.. up.Labels.Select(_ => new int?[columns.Count])];
        places.ForEach(place => cells[^(up.Steps[place.Location] + 1)][position[place.Column]] = place.Location);
        var bands = across
            .Take(1)
            .SelectMany(first =>
                columns
                    .CountBy(column => first.Labels[first.Steps[column.Location]])
                    .Select(band => (band.Key, band.Value))
            );
        return new MapGrid(
            up.Column,
            [.. across.Select(axis => axis.Column)],
            [.. up.Labels.Reverse()],
            [.. bands],
            cells
        );
    }

    /// <param name="Steps">For each location, the index of its label.</param>
    private sealed record Axis(string Column, string[] Labels, int[] Steps)
    {
        /// <summary>Null unless every location has a value.</summary>
        public static Axis? Of(IReadOnlyList<ComponentDetails> locations, string column)
        {
            string[] texts = [.. locations.Select(location => DlmEvidence.Cell(location, column)).OfType<string>()];
            double[] numbers =
            [
                .. texts.Select(text =>
                    double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                        ? value
                        : double.NaN
                ),
            ];
            if (texts.Length < locations.Count)
            {
                return null;
            }

            if (!numbers.All(double.IsFinite))
            {
                string[] groups = [.. texts.Distinct().OrderDescending(StringComparer.Ordinal)];
                var index = groups.Index().ToDictionary(group => group.Item, group => group.Index);
                return new Axis(column, groups, [.. texts.Select(text => index[text])]);
            }

            var least = numbers.Min();
            var step = (numbers.Max() - numbers.Min()) / MostSteps;
            numbers =
                numbers.Distinct().Count() <= MostSteps
                    ? numbers
                    :
                    [
                        .. numbers.Select(value =>
                            least + (step * Math.Min(MostSteps - 1, Math.Floor((value - least) / step)))
                        ),
                    ];
            double[] values = [.. numbers.Distinct().Order()];
            return new Axis(
                column,
                [.. values.Select(value => $"{value:G4}")],
                [.. numbers.Select(value => Array.BinarySearch(values, value))]
            );
        }
    }
}
