using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Register;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Readings;

/// <summary>Reads one sheet of readings. Every layout is the same loop: for each row, for each thickness column.</summary>
internal sealed class ReadingSheetReader(Layout layout, FileValues values, Study study)
{
    private readonly FindingLog log = study.Log;
    private readonly SheetDefaults defaults = SheetDefaults.Of(layout, values, study.Options, study.Log);
    private readonly RowFilter filter = new(layout, study.Log);
    private readonly RowComponents components = new(layout, values, study);
    private readonly Positions positions = new(study.Book, study.Readings, study.Counts, study.Log);
    private readonly Column[] thicknesses = layout.All(Role.Thickness);
    private readonly Column?[] byRole = [.. Enum.GetValues<Role>().Select(layout.First)];
    private readonly Column? x = layout.Columns.FirstOrDefault(column =>
        column is { Role: Role.Attribute, AttributeName: "x" }
    );
    private readonly Column? y = layout.Columns.FirstOrDefault(column =>
        column is { Role: Role.Attribute, AttributeName: "y" }
    );
    private readonly HashSet<string> texts = [];

    private bool IsScan => layout.IsGrid || (x is not null && y is not null && byRole[(int)Role.Component] is null);

    public void Read()
    {
        foreach (var row in layout.Rows)
        {
            study.Counts.Rows++;
            if (filter.HoldsData(row))
            {
                ReadRow(row);
            }

            // With positions across the columns, a row is a whole survey of its location.
            if (!layout.IsGrid && thicknesses[0].Position is not null)
            {
                positions.KeepThinnest();
            }
        }

        positions.KeepThinnest();
        components.Finish();
    }

    private void ReadRow(Row row)
    {
        var id = defaults.Location ?? filter.ComponentId(row);
        var hasValue = false;
        foreach (var column in thicknesses)
        {
            hasValue |= !Words.MeansNoValue(row[column.Index].Text);
        }

        // A lone remark under the table is not a component.
        ComponentBook.Entry? entry = null;
        if (
            (hasValue || (id.Length > 0 && row.Texts.Skip(1).Any()))
            && components.Find(id, row, out entry) is { } refused
        )
        {
            log.Error(row.Number, refused);
            return;
        }

        var before = study.Counts.NoReading;
        foreach (var column in thicknesses)
        {
            if (Words.MeansNoValue(row[column.Index].Text))
            {
                study.Counts.NoReading++;
            }
            else if (ReadCell(row, column, entry!) is { } problem)
            {
                log.Error(
                    row.Number,
                    thicknesses.Length == 1
                        ? problem
                        : problem with
                        {
                            Cause = $"Column {Problem.Quote(column.Header)}: {problem.Cause}",
                        }
                );
            }
        }

        var unread = study.Counts.NoReading - before;
        if (unread > 0)
        {
            log.Add(
                Severity.Note,
                row.Number,
                thicknesses.Length == 1
                    ? "The row has no reading."
                    : $"{unread} of {thicknesses.Length} cells have no reading."
            );
        }

        entry?.IsListed |= unread == thicknesses.Length;
    }

    private Problem? ReadCell(Row row, Column column, ComponentBook.Entry entry)
    {
        var rowUnit = Text(row, Role.Unit) is { } unitText ? Unit.Parse(unitText) : null;
        if (
            Text(row, Role.Unit) is { } given
            && (rowUnit?.Quantity != Quantity.Length || (column.Unit ?? rowUnit) != rowUnit)
        )
        {
            return new Problem(
                $"The row's unit, {Problem.Quote(given)}, is not {column.Unit?.Name ?? "mm, in or mil"}.",
                "Correct it, or the header."
            );
        }

        var unit = column.Unit ?? rowUnit ?? defaults.Unit;
        if (
            values.Numbers.Read(
                row[column.Index],
                layout.IsGrid ? "thickness" : column.Header,
                Quantity.Length,
                unit,
                isWall: true,
                out var thickness
            ) is
            { } notNumber
        )
        {
            return notNumber;
        }

        if (thickness.Value == 0)
        {
            study.Counts.NoReading++;
            return null;
        }

        double? sd = null;
        if ((ReadDate(row, column, out var date) ?? ReadSd(row, unit, out sd)) is { } unreadable)
        {
            return unreadable;
        }

        var spot = SpotOf(row, column);
        var separate =
            spot is not null
            && (study.Options.Positions ?? (IsScan ? PositionHandling.Separate : PositionHandling.Thinnest))
                == PositionHandling.Separate;
        if (separate && positions.Separate(entry, spot!.Value, row.Number, out entry) is { } badPosition)
        {
            return badPosition;
        }

        var id = byRole[(int)Role.Id] is { } ids ? row[ids.Index].Text : "";
        var reading = new Reading(
            id.Length > 0 && thicknesses.Length > 1 ? $"{id}/{column.Header}" : id,
            entry.Id,
            date,
            thickness.Value
        )
        {
            SdMm = sd,
            Method = Text(row, Role.Method),
            Inspector = Text(row, Role.Inspector),
            Note = Text(row, Role.Note),
        };
        if (Check(reading, entry.Details, thickness.IsConfirmed) is { } problem)
        {
            return problem;
        }

        entry.IsListed = entry.HasReadings = true;
        if (spot is null || separate)
        {
            study.Readings.Add(reading, row.Number);
        }
        else
        {
            positions.Offer(reading, spot.Value, row.Number);
        }

        return null;
    }

    private Problem? Check(Reading reading, ComponentDetails details, bool isConfirmed) =>
        (
            reading.Id.Length > 0
                ? ReadingRules.Check(reading, details, study.Options.Today)
                : ReadingRules.CheckContent(reading, details, study.Options.Today)
        )
        ?? (
            isConfirmed || ReadingRules.CheckUnit(reading.ThicknessMm, details) is not { } doubt
                ? null
                : new Problem(
                    doubt,
                    "Correct the value, the header or --unit. If it is right, repeat the column's unit in the cell, as in '0.3 mm'."
                )
        );

    private Problem? ReadDate(Row row, Column column, out DateOnly date)
    {
        var text = column.Date ?? (byRole[(int)Role.Date] is { } dates ? row[dates.Index].Text : "");
        if (!string.IsNullOrEmpty(text))
        {
            return values.Dates.Read(text, row.Number, out date);
        }

        date = defaults.Date.GetValueOrDefault();
        return defaults.Date is null
            ? new Problem("The reading has no date.", "Fill it in, or give the day of the survey with --survey-date.")
            : null;
    }

    private Problem? ReadSd(Row row, Unit? thicknessUnit, out double? sd)
    {
        sd = null;
        if (byRole[(int)Role.Sd] is not { } column || Words.MeansNoValue(row[column.Index].Text))
        {
            return null;
        }

        var problem = values.Numbers.Read(
            row[column.Index],
            column.Header,
            Quantity.Length,
            column.Unit ?? thicknessUnit,
            isWall: true,
            out var measured
        );
        sd = measured.Value;
        return problem;
    }

    private Spot? SpotOf(Row row, Column column)
    {
        if (layout.IsGrid)
        {
            return new Spot(
                Coordinate(column.Position!),
                Coordinate(Text(row, Role.Position) ?? $"{row.Number - layout.HeaderRow}")
            );
        }

        if ((column.Position ?? Text(row, Role.Position)) is { } position)
        {
            return new Spot(ThicknessHeader.PositionName(position));
        }

        if (x is not null && y is not null)
        {
            return new Spot(Coordinate(row[x.Index].Text), Coordinate(row[y.Index].Text));
        }

        return null;
    }

    private string Coordinate(string text) => values.Numbers.WithDecimalPoint(ThicknessHeader.PositionName(text));

    // Methods and names recur on every row, so equal texts share one string.
    private string? Text(Row row, Role role)
    {
        if (byRole[(int)role] is not { } column || row[column.Index].Text is not { Length: > 0 } text)
        {
            return null;
        }

        if (texts.TryGetValue(text, out var shared))
        {
            return shared;
        }

        texts.Add(text);
        return text;
    }
}
