using RbiPlatform.Contracts.Fields;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Columns;

/// <summary>Recognises a scan: a block of thicknesses, with or without coordinates along its top and left.</summary>
internal static class GridSearch
{
    public static Layout? Find(Sheet sheet, List<Row> head)
    {
        for (var i = 0; i + 1 < head.Count; i++)
        {
            var row = head[i];
            var below = head[i + 1];
            var left = Math.Min(FirstFilled(row), FirstFilled(below));
            var labels = row
                .Cells.Skip(left + 1)
                .Select(cell => cell.Text)
                .Reverse()
                .SkipWhile(text => text.Length == 0)
                .Reverse()
                .ToList();
            if (labels.Count < 2 || !below.Cells.Skip(left + 1).All(IsThickness))
            {
                continue;
            }

            if (head.Take(i).Any(above => NamesColumns(above, left, labels.Count + 1)))
            {
                return null;
            }

            if (AreCoordinates(labels, evenly: NumberText.Split(row[left].Text) is not null))
            {
                var unit = Unit.Parse(row[left].Text);
                return Grid(i, row.Number, labels.Count + left + 1, index =>
                {
                    if (index < left)
                    {
                        return new Column(Role.Ignore);
                    }

                    if (index == left)
                    {
                        return new Column(Role.Position) { Header = "row" };
                    }

                    return new Column(Role.Thickness)
                    {
                        Header = row[index].Text,
                        Position = row[index].Text,
                        Unit = unit,
                    };
                });
            }

            if (row.Cells.All(IsThickness) && below.Cells.All(IsThickness))
            {
                return WithoutCoordinates(
                    Grid(i, row.Number - 1, head.Skip(i).Max(next => next.Cells.Length), index => new Column(
                        Role.Thickness
                    )
                    {
                        Header = $"column {index + 1}",
                        Position = $"{index + 1}",
                    })
                );
            }
        }

        return null;

        Layout Grid(int titles, int headerRow, int width, Func<int, Column> column) =>
            new Layout(
                sheet,
                head[..titles],
                headerRow,
                [.. Enumerable.Range(0, width).Select(index => column(index) with { Index = index })]
            )
            {
                IsGrid = true,
                Head = head.FindAll(row => row.Number > headerRow),
            };
    }

    /// <summary>
    /// A bare block may still number its rows down its first columns, or have a column that is 0 throughout.
    /// </summary>
    private static Layout WithoutCoordinates(Layout layout)
    {
        bool IsCoordinate(Column column)
        {
            var cells = layout.Sample(column);
            var values = cells.ConvertAll(ThicknessColumns.Roughly);
            var isEvenlyRising =
                values.Count >= 3
                && values[1] > values[0]
                && AreCoordinates(cells.ConvertAll(cell => cell.Text), evenly: true);
            return values.TrueForAll(value => value == 0)
                || (ThicknessColumns.Counts(cells) && values[^1] > values[0])
                || isEvenlyRising;
        }

        var leading = layout
            .Columns.SkipLast(1)
            .TakeWhile(IsCoordinate)
            .Where(column => layout.Sample(column).Count > 0);
        return layout.Displace([.. leading]);
    }

    /// <summary>A table with named columns is never a scan, whatever its numbers look like.</summary>
    private static bool NamesColumns(Row row, int left, int width)
    {
        // "Tube 2" and "Tube 3" are coordinates, and count as one name.
        var names = row
            .Cells.Skip(left)
            .Take(width)
            .Where(cell => !IsThickness(cell) && !DateText.IsShapedLikeOne(cell.Text) && Unit.Parse(cell.Text) is null)
            .Select(cell => string.Concat(Words.In(cell.Text).Where(word => word.Length > 1 && char.IsLetter(word[0]))))
            .Distinct()
            .Count(name => name.Length > 0);
        return 2 * names > width;
    }

    private static int FirstFilled(Row row) => Array.FindIndex(row.Cells, cell => !cell.IsEmpty);

    private static bool IsThickness(Cell cell) =>
        Words.MeansNoValue(cell.Text) || NumberText.Split(cell.Text) is not null;

    // With a number in the corner, only even steps tell coordinates from a first row of readings.
    private static bool AreCoordinates(List<string> labels, bool evenly)
    {
        if (labels.TrueForAll(label => label.Length is 1 or 2 && label.All(char.IsAsciiLetterUpper)))
        {
            return labels.Distinct().Count() == labels.Count;
        }

        var values = labels
            .Select(label =>
                NumberText.Split(ThicknessHeader.PositionName(label)) is { } number
                    ? number.Value(number.DecimalMark ?? number.DoubtfulMark ?? '.')
                    : null
            )
            .ToList();
        var steps = values.Zip(values.Skip(1), (from, to) => to - from).ToList();
        var isMonotonic = steps.TrueForAll(step => step > 0) || steps.TrueForAll(step => step < 0);
        if (!isMonotonic)
        {
            return false;
        }

        if (!evenly)
        {
            return true;
        }

        return steps.Count > 1
            && Math.Abs(steps[0]!.Value) >= 0.5
            && steps.TrueForAll(step => Math.Abs((step - steps[0])!.Value) < 1e-6);
    }
}
