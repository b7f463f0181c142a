using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Readings;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Columns;

/// <summary>Rows that differ in an unread identifier are different places: two nozzles on top must not become one wall.</summary>
internal static class PlaceColumns
{
    public static Layout Settle(Layout layout, Study study)
    {
        if (layout.IsListing || layout.Columns.Any(column => column.Component is not null))
        {
            return layout;
        }

        foreach (var column in layout.Columns.Where(column => CouldIdentify(layout, column)).ToList())
        {
            if (HeaderWords.NamesPlace(column.Header))
            {
                layout =
                    Clash(layout, column, onOneDay: false) is null || !layout.Has(Role.Component)
                        ? layout
                        : Split(layout, column, study);
            }
            else if (Clash(layout, column, onOneDay: true) is { } cell)
            {
                var why =
                    $"{Problem.Quote(cell.Text)} in row {cell.Row} could name another place than the row with the same id and date";
                layout = UnreadColumns.Ask(layout, column, why, study);
            }
        }

        return layout;
    }

    private static bool CouldIdentify(Layout layout, Column column)
    {
        if (
            column is { Role: Role.Attribute, Rank: not Column.Mapped }
            && (
                NamedAttribute.Description.IsMeantBy(column.AttributeName)
                || Words.In(column.Header) is ["elevation" or "height", ..]
            )
        )
        {
            return true;
        }

        if (
            !UnreadColumns.IsUnread(layout, column)
            || column.Role != Role.Attribute
            || Vocabulary.Find(column.Header) is not null
        )
        {
            return false;
        }

        if (HeaderWords.NamesPlace(column.Header))
        {
            return true;
        }

        bool IsName(Cell cell) =>
            ThicknessColumns.Roughly(new Cell(cell.Text.TrimEnd('%'))) is null
            && cell.Text.Count(char.IsWhiteSpace) < 3
            && !DateText.IsShapedLikeOne(cell.Text)
            && !RowStatus.IsVoid(cell.Text)
            && Words.IsYes(cell.Text) is null;
        return !HeaderWords.NamesVisit(column.Header)
            && !HeaderWords.NamesRemark(column.Header)
            && layout.Sample(column) is [_, ..] sample
            && sample.TrueForAll(IsName);
    }

    /// <summary>The first cell that differs from that of an earlier row of the same wall.</summary>
    private static Example? Clash(Layout layout, Column column, bool onOneDay)
    {
        var keys = Array.FindAll([.. layout.Columns], key =>
            key.Role == Role.Component
            || (
                onOneDay
                && (
                    key.Role is Role.Date or Role.Position || key is { Role: Role.Attribute, AttributeName: "x" or "y" }
                )
            )
        );
        var first = new Dictionary<string, string>();
        foreach (var row in layout.DataRows.Where(row => !Words.MeansNoValue(row[column.Index].Text)))
        {
            var wall = string.Join('\n', keys.Select(key => row[key.Index].Text));
            var text = row[column.Index].Text;
            if (!first.TryAdd(wall, text) && Words.Key(first[wall]) != Words.Key(text))
            {
                return new Example(row.Number, text);
            }
        }

        return null;
    }

    /// <summary>The column names the walls alone if it can, and the other only says where they sit.</summary>
    private static Layout Split(Layout layout, Column column, Study study)
    {
        var outer = layout.First(Role.Component)!;
        var pairs = layout
            .DataRows.Select(row => (Outer: row[outer.Index].Text, Own: row[column.Index].Text))
            .Distinct()
            .ToList();
        var namesAlone =
            layout.All(Role.Component) is [{ Rank: IdRanks.Point }]
            && pairs.DistinctBy(pair => pair.Own).Count() == pairs.Count
            && pairs.TrueForAll(pair => pair.Own.Any(char.IsLetter));
        var (own, other) = (Problem.Quote(column.Header), Problem.Quote(outer.Header));

        // What is on record under the old id would stay behind on a wall that gets no more readings.
        if (pairs.Exists(pair => study.Book.Known(pair.Outer) is not null))
        {
            var clash = Clash(layout, column, onOneDay: false)!;
            return UnreadColumns.Ask(
                layout,
                column,
                $"{Problem.Quote(clash.Text)} in row {clash.Row} could name another place than an earlier row with the same {other}",
                study
            );
        }

        study.Log.Warn(
            null,
            namesAlone
                ? $"{own} names each wall, and {other} describes it."
                : $"{other} and {own} together name each wall.",
            "To choose otherwise, use --mapping."
        );
        return (namesAlone ? layout.With(outer.As(Role.Attribute)) : layout).With(column.As(Role.Component));
    }
}
