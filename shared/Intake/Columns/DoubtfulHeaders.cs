using RbiPlatform.Contracts.Fields;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Columns;

/// <summary>Headers that are understood, but whose neighbours or values suggest another meaning.</summary>
internal static class DoubtfulHeaders
{
    private const int EarliestYear = 1950;

    public static Layout Settle(Layout layout, Study study) =>
        layout.IsListing ? layout : OfDate(OfMinimum(layout, study), study);

    /// <summary>Beside "Thickness", a "Min thk" is usually the required wall. But it may be the least that was read.</summary>
    private static Layout OfMinimum(Layout layout, Study study)
    {
        if (
            !UnreadColumns.HasBareWall(layout)
            || layout.Columns.FirstOrDefault(ThicknessColumns.IsBareMinimum) is not { } minimum
        )
        {
            return layout;
        }

        var wall = layout.First(Role.Thickness)!;
        var unit = minimum.Unit ?? wall.Unit ?? Unit.Of(study.Options.Unit) ?? Unit.Mm;
        bool ContradictsRegister(Row row) =>
            layout.First(Role.Component) is { } id
            && study.Book.Known(row[id.Index].Text)?.MinimumMm
                - unit.Factor * ThicknessColumns.Roughly(row[minimum.Index])
                is < -0.05
                    or > 0.05;

        var variesMore = layout.Sample(minimum).Distinct().Count() > layout.Sample(wall).Distinct().Count();
        var row = variesMore
            ? layout.Head.First(one => !one[minimum.Index].IsEmpty)
            : layout.Head.FirstOrDefault(ContradictsRegister);
        if (row.Cells is null)
        {
            study.Log.Warn(
                null,
                $"{Problem.Quote(minimum.Header)} is read as the required wall.",
                "If it is the least reading, say so with --mapping."
            );
            return layout;
        }

        return UnreadColumns.Ask(
            layout,
            minimum,
            $"{Problem.Quote(row[minimum.Index].Text)} in row {row.Number} could be the least reading as well as the required wall",
            study
        );
    }

    /// <summary>A bare "Date" may be that of the report, where another column has the day of the inspection.</summary>
    private static Layout OfDate(Layout layout, Study study)
    {
        if (layout.First(Role.Date) is not { Rank: > 0 } date)
        {
            return layout;
        }

        foreach (
            var column in layout
                .Columns.Where(column =>
                    UnreadColumns.IsUnread(layout, column) && HeaderWords.NamesInspection(column.Header)
                )
                .ToList()
        )
        {
            bool Differs(Row row) => IsOtherDay(row[column.Index].Text, row[date.Index].Text, study.Options.Today.Year);

            if (layout.DataRows.FirstOrDefault(Differs) is { Cells: not null } row)
            {
                layout = UnreadColumns.Ask(
                    layout,
                    column,
                    $"{Problem.Quote(row[column.Index].Text)} in row {row.Number} could be the day of the reading",
                    study
                );
            }
        }

        return layout;
    }

    private static bool IsOtherDay(string text, string rowDate, int thisYear)
    {
        var own = DateText.Parse(rowDate, thisYear);
        if (text.All(char.IsAsciiDigit))
        {
            return int.TryParse(text, out var year)
                && year >= EarliestYear
                && year <= thisYear
                && year != (own?.DayFirst ?? own?.MonthFirst)?.Year;
        }

        return DateText.Parse(text, thisYear) is { } day && day != own;
    }
}
