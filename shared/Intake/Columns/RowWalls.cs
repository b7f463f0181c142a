using RbiPlatform.Contracts.Fields;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Register;

namespace RbiPlatform.Intake.Columns;

/// <summary>Roughly what a row is taken to say. It serves only to judge the other columns.</summary>
/// <param name="ThinnestMm">Null for a row without a reading.</param>
/// <param name="ThickestMm">Of this row, or else of the last that had a wall.</param>
internal readonly record struct RowWall(
    Unit Unit,
    double? ThinnestMm,
    double ThickestMm,
    (double Mm, bool IsPercent)? Depth
)
{
    public double? NominalMm { get; init; }
}

/// <summary>Follows the walls down a table.</summary>
internal sealed class RowWalls(Layout layout, Unit? defaultUnit, ComponentBook book)
{
    private readonly Column[] walls = [.. layout.All(Role.Thickness), .. layout.All(Role.JointWall)];
    private readonly Column[] depths = layout.All(Role.Depth);
    private readonly Column? units = layout.First(Role.Unit);
    private readonly Column? id = layout.First(Role.Component);
    private readonly Column? nominal = layout.First(RegisterColumns.Nominal);
    private double thickestMm = ReadingRules.ThickestMm;

    public RowWall Of(Row row)
    {
        var rowUnit = (units is null ? null : Unit.Parse(row[units.Index].Text)) ?? defaultUnit ?? Unit.Mm;
        double? Mm(Column column) =>
            ThicknessColumns.Roughly(row[column.Index]) is > 0 and var value
                ? (column.Unit ?? rowUnit).ToStandard(value)
                : null;

        var unit = walls.FirstOrDefault()?.Unit ?? rowUnit;
        thickestMm = walls.Max(Mm) ?? thickestMm;
        var depth = depths.Select(column => DepthOf(row[column.Index], column.Unit ?? unit)).MaxBy(one => one?.Mm);
        var wallMm = walls.Min(Mm) ?? (depth is null ? null : thickestMm);
        return new RowWall(unit, wallMm - (depth?.Mm ?? 0), thickestMm, depth)
        {
            NominalMm = (nominal is null ? null : Mm(nominal))
                ?? (id is null ? null : book.Known(row[id.Index].Text)?.NominalMm),
        };
    }

    private (double Mm, bool IsPercent)? DepthOf(Cell cell, Unit unit) =>
        ThicknessColumns.Roughly(cell) switch
        {
            null => null,
            { } share when cell.IsPercent => (thickestMm * share, true),
            { } percent when unit == Unit.Percent || cell.Text.EndsWith('%') => (thickestMm * percent / 100, true),
            { } length => (unit.ToStandard(length), false),
        };
}
