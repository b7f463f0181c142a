using RbiPlatform.Contracts.Fields;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Columns;

/// <summary>Finds the header among a sheet's first rows. It may have titles above it, and may take two rows.</summary>
internal static class HeaderSearch
{
    public const int SearchedRows = 50;

    public static Layout? ForReadings(Sheet sheet, IntakeOptions options)
    {
        var head = sheet.Rows.Take(SearchedRows).ToList();
        var headers = Candidates(sheet, head, options.Mapping, forReadings: true).ToList();
        var candidates = headers.FindAll(layout => layout.HasReadings);
        var named = candidates.Where(layout => layout.Has(Role.Component)).ToList();

        // A title such as "CML, P-7, Date, 2015-04-21" reads like a header with dates across, so a plain header below it goes first.
        return candidates.Find(layout => layout.IsListing)
            ?? named.Find(HasDatesDownOneColumn)
            ?? candidates.Find(layout => layout.Has(Role.Date) && HasOnePlainThickness(layout))
            ?? named.MaxBy(layout => layout.Recognised)
            ?? candidates.Find(layout => HasOnePlainThickness(layout) || HasDatesDownOneColumn(layout))
            ?? headers.Select(SensorColumns.Across).FirstOrDefault(layout => layout is not null)
            ?? GridSearch.Find(sheet, head);

        static bool HasDatesDownOneColumn(Layout layout) =>
            layout.Has(Role.Date) && layout.Columns.All(column => column.Date is null);

        static bool HasOnePlainThickness(Layout layout) =>
            layout.All(Role.Thickness) is [{ Date: null, Position: null }];
    }

    public static Layout? ForRegister(Sheet sheet, IntakeOptions options) =>
        Candidates(sheet, [.. sheet.Rows.Take(SearchedRows)], options.Mapping, forReadings: false)
            .Where(layout => layout.Has(Role.Component))
            .MaxBy(layout => layout.Recognised);

    /// <summary>The row most like a header, to show to the user when none will do.</summary>
    public static Layout? Closest(Sheet sheet, IntakeOptions options)
    {
        var head = sheet.Rows.Take(SearchedRows).ToList();
        Layout AsHeader(Row row)
        {
            var columns = row.Cells.Select((cell, i) => options.Mapping.Interpret(cell.Text, i));
            return new Layout(sheet, [], row.Number, [.. columns])
            {
                Head = head.FindAll(below => below.Number > row.Number),
            };
        }

        static int LabelCount(Layout layout) =>
            layout.Columns.Count(column => column.Header.Length > 0 && !IsValue(column.Header));

        return head.Select(AsHeader).MaxBy(LabelCount);
    }

    private static IEnumerable<Layout> Candidates(Sheet sheet, List<Row> head, ColumnMapping mapping, bool forReadings)
    {
        for (var i = 0; i < head.Count; i++)
        {
            var single = Build(i, i, head[i].Cells.Select(cell => cell.Text));
            if (
                i + 1 < head.Count
                && head[i].Number > 0
                && head[i + 1].Number == head[i].Number + 1
                && !head[i + 1].Texts.Any(text => IsValue(text) && !PartialDate.IsYear(text))
            )
            {
                var joined = Build(i, i + 1, Join(head[i], head[i + 1]));
                var lower = Build(i + 1, i + 1, head[i + 1].Cells.Select(cell => cell.Text));
                var isUnitRow =
                    head[i + 1].Texts.Any(text => Unit.Parse(text) is not null)
                    && joined.Recognised >= single.Recognised;
                if (isUnitRow || (joined.Recognised > single.Recognised && joined.Recognised >= lower.Recognised))
                {
                    i++;
                    yield return joined;
                    continue;
                }
            }

            yield return single;
        }

        Layout Build(int first, int last, IEnumerable<string> headers) =>
            ColumnRoles.Settle(
                new Layout(sheet, head[..first], head[last].Number, [.. headers.Select(mapping.Interpret)])
                {
                    Head = head[(last + 1)..],
                },
                forReadings
            );
    }

    private static bool IsValue(string text) =>
        NumberText.Split(text) is { Suffix: "" } || DateText.IsShapedLikeOne(text);

    // A heading that spans positions, such as a survey's date, is written above the first of them only.
    public static IEnumerable<string> Join(Row upper, Row lower)
    {
        var spanning = "";
        Column? wallAbove = null;
        for (var i = 0; i < Math.Max(upper.Cells.Length, lower.Cells.Length); i++)
        {
            var top = upper[i].Text;
            var bottom = Words.MeansNoValue(lower[i].Text) ? "" : lower[i].Text;
            spanning = top.Length > 0 || ThicknessHeader.Parse(bottom) is null ? top : spanning;
            // "Thickness (mm)" above "Nominal" and "Actual" lends them only its unit.
            wallAbove = top.Length > 0 ? Vocabulary.Find(top) : wallAbove;
            if (
                wallAbove is { Role: Role.Thickness, Rank: ThicknessColumns.BareRank, Unit: { } shared }
                && Vocabulary.Find(bottom) is { IsWall: true, Unit: null }
            )
            {
                yield return $"{bottom} ({shared.Name})";
                continue;
            }

            var addsNothing =
                top == bottom
                || top.EndsWith($"[{bottom}]", StringComparison.Ordinal)
                || top.EndsWith($"({bottom})", StringComparison.Ordinal)
                || Words.Key(bottom).Contains("yy", StringComparison.Ordinal)
                || (Unit.Parse(bottom) is { } unit && UnitOf(top) == unit);
            yield return addsNothing ? top : $"{spanning} {bottom}".Trim();
        }
    }

    private static Unit? UnitOf(string header) =>
        (Vocabulary.Find(header) ?? ThicknessHeader.Parse(header))?.Unit ?? HeaderWords.UnitIn(header);
}
