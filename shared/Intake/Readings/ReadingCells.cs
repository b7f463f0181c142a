using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Register;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Readings;

/// <summary>Turns a thickness cell into readings, or into a possible hole.</summary>
internal sealed class ReadingCells(Layout layout, FileValues values, Study study, RowFacts facts, Positions positions)
{
    private readonly bool hasSeveralColumns = layout.All(Role.Thickness).Length > 1;
    private readonly Column? idColumn = layout.First(Role.Id);
    private readonly Column? depthColumn = layout.First(Role.Depth);
    private readonly Column? x = layout.Columns.FirstOrDefault(column =>
        column is { Role: Role.Attribute, AttributeName: "x" }
    );
    private readonly Column? y = layout.Columns.FirstOrDefault(column =>
        column is { Role: Role.Attribute, AttributeName: "y" }
    );

    private bool IsScan => layout.IsGrid || (x is not null && y is not null && !layout.Has(Role.Component));

    /// <param name="hasValue">False where the cell gives no thickness, as a 0 does.</param>
    public Problem? Read(Row row, Column column, ComponentBook.Entry entry, out bool hasValue)
    {
        hasValue = false;
        if (facts.ReadUnit(row, column, out var unit) is { } badUnit)
        {
            return badUnit;
        }

        var cell = row[column.Index];
        var header = layout.IsGrid ? "thickness" : column.Header;
        var notNumber = values.Numbers.Read(cell, header, Quantity.Length, unit, isWall: true, out var thickness);
        if (notNumber is null && thickness.Value == 0)
        {
            return study.Options.ZeroIsUnread
                ? null
                : AddHole(row, column, entry, PossibleHoles.Zero, mustBeDated: false);
        }

        if (notNumber is not null && Remarks.FindingIn(cell.Text) is { } kind)
        {
            var note = facts.Details.Note(row) is { } text ? $", with the remark {Problem.Quote(text)}" : "";
            return AddHole(
                row,
                column,
                entry,
                $"The entry is {Problem.Quote(cell.Text)}{note}",
                mustBeDated: true,
                kind
            );
        }

        hasValue = true;
        if (notNumber is null)
        {
            return Add(row, column, entry, thickness, unit, idSuffix: "");
        }

        if (SeveralValues.Split(cell.Text, unit ?? Unit.Of(study.Options.Unit)) is not { } parts)
        {
            return notNumber;
        }

        Problem? first = null;
        foreach (var (index, part) in parts.Index())
        {
            var problem = values.Numbers.Read(part, header, Quantity.Length, unit, isWall: true, out thickness);
            problem ??=
                thickness.Value == 0
                    ? AddHole(row, column, entry, "One of the entries is 0", mustBeDated: false)
                    : Add(row, column, entry, thickness, unit, index == 0 ? "" : $"/{index + 1}");
            first ??= problem;
        }

        return first;
    }

    public bool HasPit(Row row) =>
        depthColumn is not null
        && !Words.MeansNoValue(row[depthColumn.Index].Text)
        && ThicknessColumns.Roughly(row[depthColumn.Index]) != 0;

    /// <summary>A row with a depth and no wall. It is stored against the nominal wall, and judged against the last measured one.</summary>
    public Problem? ReadLonePit(Row row, Column column, ComponentBook.Entry entry)
    {
        study.NeedsHistory.Add(entry.Id);
        var wallMm = PipeColumns.Complete(entry.Details).NominalMm
            ?? study
                .Readings.Readings.Where(reading => reading.Component == entry.Id)
                .Concat(study.StoredReadings(entry.Id))
                .Max(reading => (double?)reading.ThicknessMm);
        if (wallMm is null)
        {
            return new Problem(
                "The row has a pit's depth, but no wall to take it off.",
                "Give the wall beside the pit, or the nominal wall."
            );
        }

        return facts.ReadUnit(row, column, out var unit)
            ?? Add(
                row,
                column,
                entry,
                new Measured(wallMm.Value, IsConfirmed: true),
                unit,
                idSuffix: "",
                isWallAssumed: true
            );
    }

    /// <summary>The reading that a cell would give, without any check. Null if it cannot be read.</summary>
    public Reading? Peek(Row row, Column column, string component)
    {
        var isReadable =
            facts.ReadUnit(row, column, out var unit) is null && (unit ??= Unit.Of(study.Options.Unit)) is not null;
        if (
            !isReadable
            || ThicknessColumns.Roughly(row[column.Index]) is not { } value
            || facts.ReadDate(row, column, installed: null, out var date) is not null
        )
        {
            return null;
        }

        return new Reading("", component, date, unit!.ToStandard(value));
    }

    /// <summary>
    /// Finds the cell's position. Where each position is a component, the entry becomes that one's, and no position
    /// is left.
    /// </summary>
    public Problem? Place(Row row, Column? column, ref ComponentBook.Entry entry, out Spot? spot)
    {
        spot = SpotOf(row, column);
        if (
            spot is not { } own
            || (study.Options.Positions ?? (IsScan ? PositionHandling.Separate : PositionHandling.Thinnest))
                != PositionHandling.Separate
        )
        {
            return null;
        }

        spot = null;
        return positions.Separate(entry, own, row.Number, out entry);
    }

    private Problem? AddHole(
        Row row,
        Column column,
        ComponentBook.Entry entry,
        string what,
        bool mustBeDated,
        string kind = FindingKinds.Hole
    )
    {
        var problem = facts.ReadDate(row, column, entry.Details.Installed, out var date);
        if (problem is not null && !mustBeDated)
        {
            study.Log.Warn(
                row.Number,
                $"{what}, which may be a hole, but the wall is not flagged. {problem.Cause}",
                problem.Remedy
            );
            return null;
        }

        Spot? spot = null;
        if ((problem ?? Place(row, column, ref entry, out spot)) is { } refused)
        {
            return refused;
        }

        study.Holes.Add(entry, date, spot?.ToString(), what, row.Number, kind: kind);
        return null;
    }

    private Problem? Add(
        Row row,
        Column column,
        ComponentBook.Entry entry,
        Measured thickness,
        Unit? unit,
        string idSuffix,
        bool isWallAssumed = false
    )
    {
        Spot? spot = null;
        if (
            (
                facts.ReadDate(row, column, entry.Details.Installed, out var date)
                ?? Place(row, column, ref entry, out spot)
            ) is
            { } unreadable
        )
        {
            return unreadable;
        }

        var reading = new Reading(GivenId(row, column, idSuffix), entry.Id, date, thickness.Value);
        var problem = facts.Details.AddTo(ref reading, row, unit);
        problem ??=
            reading.Id.Length > 0
                ? ReadingRules.Check(reading, entry.Details, study.Options.Today)
                : ReadingRules.CheckContent(reading, entry.Details, study.Options.Today);
        problem ??= thickness.IsConfirmed ? null : CheckUnit(row, reading, entry, spot);
        problem ??= SubtractPit(row, unit, isWallAssumed, ref reading);
        if (problem is not null)
        {
            return problem;
        }

        if (reading.ThicknessMm <= 0)
        {
            study.Holes.Add(entry, date, spot?.ToString(), "The pit is as deep as the wall", row.Number);
            return null;
        }

        entry.IsListed = true;
        entry.HasReadings = true;
        positions.Add(reading, spot, row.Number);
        return null;
    }

    private Problem? CheckUnit(Row row, Reading reading, ComponentBook.Entry entry, Spot? spot)
    {
        if (
            ReadingRules.CheckUnit(reading.ThicknessMm, entry.Details) is not { } doubt
            || study.Vouched.Contains(NearlyThrough.Key(reading))
        )
        {
            return null;
        }

        // If the other rows are imported without this one, its wall must still be flagged.
        if (ReadingRules.IsTooThin(reading.ThicknessMm, entry.Details))
        {
            study.Doubted.Add(reading);
            study.NeedsHistory.Add(entry.Id);
            study.Holes.Add(
                entry,
                reading.Date,
                spot?.ToString(),
                $"A reading of {reading.ThicknessMm:G4} mm was refused as the wrong unit",
                row.Number,
                reading.ThicknessMm
            );
        }

        return new Problem(
            doubt,
            "Correct the value, the header or --unit. If it is right, repeat the column's unit in the cell, as in '0.3 mm'."
        );
    }

    private Problem? SubtractPit(Row row, Unit? unit, bool isWallAssumed, ref Reading reading)
    {
        if (depthColumn is null || Words.MeansNoValue(row[depthColumn.Index].Text))
        {
            return null;
        }

        var problem = values.Numbers.Read(
            row[depthColumn.Index],
            depthColumn.Header,
            Quantity.Length,
            depthColumn.Unit ?? unit,
            isWall: true,
            out var depth
        );
        if (problem is not null || depth.Value <= 0)
        {
            return problem;
        }

        if (study.Log.IsFirst("pit"))
        {
            study.Log.Warn(
                row.Number,
                $"{Problem.Quote(depthColumn.Header)} is taken off the wall, here and in later rows.",
                "If the wall was measured in the pit, ignore the depth with --mapping."
            );
        }

        reading = reading with
        {
            ThicknessMm = Math.Round(reading.ThicknessMm - depth.Value, 6),
            Flaw = new Flaw(reading.ThicknessMm, depth.Value) { WallIsAssumed = isWallAssumed },
        };
        return null;
    }

    private string GivenId(Row row, Column column, string suffix)
    {
        if (idColumn is null || row[idColumn.Index].Text is not { Length: > 0 } id)
        {
            return "";
        }

        return hasSeveralColumns ? $"{id}/{column.Header}{suffix}" : id + suffix;
    }

    private Spot? SpotOf(Row row, Column? column)
    {
        if (layout.IsGrid && column is not null)
        {
            return new Spot(
                Coordinate(column.Position!),
                Coordinate(facts.Text(row, Role.Position) ?? $"{row.Number - layout.HeaderRow}")
            );
        }

        if ((column?.Position ?? facts.Text(row, Role.Position)) is { } position)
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
}
