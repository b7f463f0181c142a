using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Register;

namespace RbiPlatform.Intake.Readings;

/// <summary>
/// Reads one sheet of readings. Every layout is the same loop: for each row, for each thickness column.
/// </summary>
internal sealed class ReadingSheetReader
{
    private readonly Layout layout;
    private readonly Study study;
    private readonly FindingLog log;
    private readonly RowFilter filter;
    private readonly RowFacts facts;
    private readonly RowComponents components;
    private readonly Positions positions;
    private readonly ReadingCells cells;
    private readonly EarlierReadings earlier;
    private readonly Column[] thicknesses;

    public ReadingSheetReader(Layout layout, FileValues values, Study study)
    {
        this.layout = layout;
        this.study = study;
        log = study.Log;
        filter = new RowFilter(layout, log);
        facts = new RowFacts(layout, values, study);
        components = new RowComponents(layout, values, study);
        positions = new Positions(study.Book, study.Readings, study.Counts, log);
        cells = new ReadingCells(layout, values, study, facts, positions);
        earlier = new EarlierReadings(layout, values, study, facts);
        thicknesses = layout.All(Role.Thickness);
    }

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
        earlier.AddNew(positions);
        components.Finish();
    }

    private void ReadRow(Row row)
    {
        var id = facts.Defaults.Location ?? filter.ComponentId(row);
        if (facts.IsVoid(row))
        {
            study.Voided.AddRange(
                thicknesses.Select(column => cells.Peek(row, column, column.Component ?? id)).OfType<Reading>()
            );
            return;
        }

        if (thicknesses[0].Component is null)
        {
            ReadLocation(row, id, thicknesses);
            return;
        }

        foreach (var sensor in thicknesses)
        {
            ReadLocation(row, sensor.Component!, [sensor]);
        }
    }

    private void ReadLocation(Row row, string id, Column[] columns)
    {
        var filled = 0;
        foreach (var column in columns)
        {
            filled += Words.MeansNoValue(row[column.Index].Text) ? 0 : 1;
        }

        // A lone remark under the table is not a component.
        if (filled == 0 && (id.Length == 0 || !row.Texts.Skip(1).Any()))
        {
            CountUnread(row, columns.Length, columns.Length);
            return;
        }

        if (components.Find(id, row, out var entry) is { } refused)
        {
            log.Error(row.Number, refused);
            return;
        }

        var unread = 0;
        foreach (var column in columns)
        {
            var hasValue = ReadCell(row, column, entry!, isOnlyOne: columns.Length == 1);
            unread += hasValue ? 0 : 1;
            if (
                !hasValue
                && filled > 0
                && !layout.IsGrid
                && column.Position is not null
                && log.IsFirst($"unread {column.Index}")
            )
            {
                log.Warn(
                    row.Number,
                    $"Position {Problem.Quote(column.Header)} was not read, here and perhaps in later rows.",
                    "Where it was the thinnest before, the wall is flagged until it is read."
                );
            }
        }

        CountUnread(row, unread, columns.Length);
        entry!.IsListed |= unread == columns.Length;
        HeedRemark(row, entry, hasReading: unread < columns.Length);
        if (earlier.HasColumns && cells.Place(row, column: null, ref entry, out var spot) is null)
        {
            earlier.Read(row, entry, spot);
        }
    }

    /// <returns>False if the cell holds no value.</returns>
    private bool ReadCell(Row row, Column column, ComponentBook.Entry entry, bool isOnlyOne)
    {
        var isEmpty = Words.MeansNoValue(row[column.Index].Text);
        if (isEmpty && !(isOnlyOne && cells.HasPit(row)))
        {
            return false;
        }

        var hasValue = true;
        var problem = isEmpty ? cells.ReadLonePit(row, column, entry) : cells.Read(row, column, entry, out hasValue);
        if (problem is null)
        {
            return hasValue;
        }

        log.Error(
            row.Number,
            isOnlyOne ? problem : problem with { Cause = $"Column {Problem.Quote(column.Header)}: {problem.Cause}" }
        );
        return true;
    }

    /// <summary>A reading's own note becomes a finding by itself. Any other remark needs a concern.</summary>
    private void HeedRemark(Row row, ComponentBook.Entry entry, bool hasReading)
    {
        if (facts.BadRemark(row) is not { } remark)
        {
            return;
        }

        if (hasReading && remark == facts.Details.Note(row))
        {
            log.Warn(
                row.Number,
                $"The remark {Problem.Quote(remark)} is a finding. {Problem.Quote(entry.Id)} is due until an engineer decides.",
                "Look at the wall."
            );
            return;
        }

        var latest = thicknesses.LastOrDefault(column =>
            column.Date is not null && !Words.MeansNoValue(row[column.Index].Text)
        ) ?? thicknesses[^1];
        Spot? spot = null;
        if (
            (
                facts.ReadDate(row, latest, entry.Details.Installed, out var date)
                ?? cells.Place(row, column: null, ref entry, out spot)
            ) is
            { } problem
        )
        {
            log.Error(
                row.Number,
                problem with
                {
                    Cause = $"The remark {Problem.Quote(remark)} is a finding. {problem.Cause}",
                }
            );
            return;
        }

        var what = $"{(hasReading ? "The" : "There is no reading, and the")} remark is {Problem.Quote(remark)}";
        study.Holes.Add(entry, date, spot?.ToString(), what, row.Number, kind: Remarks.FindingIn(remark)!);
    }

    private void CountUnread(Row row, int unread, int columns)
    {
        study.Counts.NoReading += unread;
        if (unread > 0)
        {
            log.Add(
                Severity.Note,
                row.Number,
                columns == 1 ? "The row has no reading." : $"{unread} of {columns} cells have no reading."
            );
        }
    }
}
