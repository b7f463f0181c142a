using RbiPlatform.Contracts.Fields;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Readings;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake;

/// <summary>The readers of a file's dates and numbers, whose conventions hold for all of its sheets.</summary>
internal sealed class FileValues(IReadOnlyList<Layout> layouts, IntakeOptions options)
{
    public DateReader Dates { get; } =
        new(layouts.SelectMany(DateCells), options, layouts.Any(layout => layout.Sheet.CountsFrom1904));

    public NumberReader Numbers { get; } =
        new(
            new Lazy<char?>(() =>
                NumberReader.FindDecimalMark(layouts.SelectMany(layout => NumberCells(layout, options)))
                ?? (layouts.Any(layout => layout.Sheet.Separator == ',') ? '.' : null)
            ),
            options.Unit
        );

    private static IEnumerable<(string, int)> DateCells(Layout layout)
    {
        var columns = layout.Columns.Where(column => column.Quantity == Quantity.Date).ToArray();
        var inHeader = layout
            .Columns.Select(column => column.Date)
            .Append(layout.Has(Role.Date) ? null : TitleFacts.Of(layout).Date)
            .OfType<string>();
        return inHeader
            .Select(text => (text, layout.HeaderRow))
            .Concat(
                columns.Length == 0
                    ? []
                    : layout.Rows.SelectMany(_ => columns, (row, column) => (row[column.Index].Text, row.Number))
            );
    }

    private static IEnumerable<(Cell, bool)> NumberCells(Layout layout, IntakeOptions options)
    {
        var columns = layout.Columns.Where(column => column.Quantity >= Quantity.Number).ToArray();
        bool IsWallInMmOrInches(Column column) =>
            column.IsWall && (column.Unit ?? Unit.Of(options.Unit)) is { } unit && unit != Unit.Mil;
        return layout.Rows.SelectMany(_ => columns, (row, column) => (row[column.Index], IsWallInMmOrInches(column)));
    }
}
