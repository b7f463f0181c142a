using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Readings;

/// <summary>What a row says of all its readings: their date, unit, status and details.</summary>
internal sealed class RowFacts(Layout layout, FileValues values, Study study)
{
    private readonly FindingLog log = study.Log;
    private readonly Column?[] byRole = [.. Enum.GetValues<Role>().Select(layout.First)];
    private readonly Column[] statuses = layout.All(Role.Status);
    private readonly Column[] remarks = [.. layout.All(Role.Status), .. layout.All(Role.Remark)];

    public SheetDefaults Defaults { get; } = SheetDefaults.Of(layout, values, study.Options, study.Log);

    public RowDetails Details { get; } = new(layout, values, study);

    public Unit? DefaultUnit => Defaults.Unit;

    /// <summary>The unit of a listing's lengths where their header gives none.</summary>
    public Unit? JointWallUnit => byRole[(int)Role.JointWall]?.Unit ?? DefaultUnit;

    /// <summary>Null for an empty cell or an absent column.</summary>
    public string? Text(Row row, Role role) => Details.Text(row, byRole[(int)role]);

    /// <summary>Whether the row is marked as inactive or void. Such a row is named.</summary>
    public bool IsVoid(Row row)
    {
        foreach (var column in statuses)
        {
            var text = row[column.Index].Text;
            var stands = text.Length == 0 ? true : RowStatus.Stands(column.Header, text);
            if (stands == false)
            {
                log.Warn(
                    row.Number,
                    $"The row has {Problem.Quote(text)} under {Problem.Quote(column.Header)}, so its reading does not count.",
                    "To count it, clear that cell."
                );
                return true;
            }

            if (stands is null && log.IsFirst($"status {text}"))
            {
                log.Warn(
                    row.Number,
                    $"{Problem.Quote(text)} under {Problem.Quote(column.Header)} is not known, so such rows count.",
                    "To leave them out, write void."
                );
            }
        }

        return false;
    }

    /// <summary>The remark or status of the row that reports a leak, a hole or a crack, if one does.</summary>
    public string? BadRemark(Row row)
    {
        if (Details.Note(row) is { } note && Remarks.FindingIn(note) is not null)
        {
            return note;
        }

        return remarks.Length == 0
            ? null
            : remarks
                .Select(column => row[column.Index].Text)
                .FirstOrDefault(text => Remarks.FindingIn(text) is not null);
    }

    public Problem? ReadUnit(Row row, Column column, out Unit? unit)
    {
        var given = Text(row, Role.Unit);
        var rowUnit = given is null ? null : Unit.Parse(given);
        unit = column.Unit ?? rowUnit ?? Defaults.Unit;
        return given is not null && (rowUnit?.Quantity != Quantity.Length || unit != rowUnit)
            ? new Problem(
                $"The row's unit, {Problem.Quote(given)}, is not {column.Unit?.Name ?? "mm, in or mil"}.",
                "Correct it, or the header."
            )
            : null;
    }

    /// <param name="column">The reading's column, whose header may hold the date.</param>
    /// <param name="installed">A date without its day is not taken to lie before this.</param>
    public Problem? ReadDate(Row row, Column? column, DateOnly? installed, out DateOnly date)
    {
        var text = column?.Date ?? (byRole[(int)Role.Date] is { } dates ? row[dates.Index].Text : "");
        if (text.Length > 0)
        {
            return ReadDate(text, row, installed, out date);
        }

        date = Defaults.Date.GetValueOrDefault();
        return Defaults.Date is null
            ? new Problem("The reading has no date.", "Fill it in, or give the day of the survey with --survey-date.")
            : null;
    }

    public Problem? ReadDate(string text, Row row, DateOnly? installed, out DateOnly date)
    {
        var problem = values.Dates.Read(text, row.Number, out date);
        if (problem is null || PartialDate.FirstDay(text) is not { } first)
        {
            return problem;
        }

        if (log.IsFirst("partial date"))
        {
            log.Warn(
                row.Number,
                $"{Problem.Quote(text)} gives no day. The first day of its year or month is taken, here and in later rows.",
                "If you know the days, give them: a rate over a few years depends on them."
            );
        }

        var end = PartialDate.IsYear(text) ? first.AddYears(1) : first.AddMonths(1);
        date = installed > first && installed < end ? installed.Value : first;
        return null;
    }
}
