using RbiPlatform.Contracts.Fields;
using RbiPlatform.Intake.Columns;

namespace RbiPlatform.Intake.Readings;

/// <summary>The component, date and unit of readings that have none of their own: from the options, or else from the titles.</summary>
internal sealed record SheetDefaults(string? Location, DateOnly? Date, Unit? Unit)
{
    public static SheetDefaults Of(Layout layout, FileValues values, IntakeOptions options, FindingLog log)
    {
        var titles = TitleFacts.Of(layout);
        var needsLocation = !layout.NamesComponents && !layout.IsListing;
        var location = !needsLocation ? null : options.Location ?? titles.Component;
        if (location is null && needsLocation)
        {
            location = layout.IsGrid
                ? layout.Sheet.Name ?? Path.GetFileNameWithoutExtension(log.File)
                : throw new UnreadableFileException(
                    $"No column names the component, among {Headers(layout)}.",
                    "Head one 'component' or name it with --mapping. If all rows are of one component, give it with --location.",
                    layout.HeaderRow
                );
            log.Warn(
                null,
                $"The scan is named {Problem.Quote(location)}.",
                "To tie it to a component of the register, use --location."
            );
        }

        var date = options.SurveyDate;
        if (
            date is null
            && !layout.Has(Role.Date)
            && (layout.IsListing || layout.All(Role.Thickness).Any(column => column.Date is null))
        )
        {
            if (titles.Date is null || values.Dates.Read(titles.Date, layout.HeaderRow, out var titled) is not null)
            {
                throw new UnreadableFileException(
                    layout.IsGrid
                        ? "The sheet is read as a scan grid, which has no date."
                        : $"No column gives the date, among {Headers(layout)}.",
                    "Give the day of the survey with --survey-date, or name the date column with --mapping.",
                    layout.HeaderRow
                );
            }

            date = titled;
            log.Warn(
                null,
                $"The readings are dated {date:O}, from the sheet's title.",
                "If that is not the day of the survey, use --survey-date."
            );
        }

        return new SheetDefaults(location, date, titles.Unit);
    }

    private static string Headers(Layout layout) =>
        Problem.List(layout.Columns.Select(column => column.Header).Where(header => header.Length > 0));
}
