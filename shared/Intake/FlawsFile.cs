using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fitness;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake;

/// <summary>A table of thin areas, one to a row.</summary>
internal sealed class FlawsFile
{
    private readonly Table table;
    private readonly Unit? lengthUnit;
    private readonly HashSet<string> used = [];

    /// <param name="unit">Of lengths whose header names none.</param>
    public FlawsFile(SourceFile file, LengthUnit? unit)
    {
        table = Tables.Read(file);
        lengthUnit = Unit.Of(unit);
        Rows = Read();
    }

    public IReadOnlyList<(TableRow Row, ThinArea Area)> Rows { get; }

    public IEnumerable<string> UnusedHeaders =>
        table.Headers.Where(header => header.Length > 0 && !used.Contains(header));

    private List<(TableRow, ThinArea)> Read()
    {
        var id = Text("id", "flaw", "flaw id", "feature", "feature id", "anomaly id", "component");
        var shape = Text("shape");
        var date = Text("date", "measured");
        var diameter = Length("diameter", "outside diameter", "outer diameter", "od");
        var wall = Length("wall", "wall thickness", "nominal wall", "nominal", "wt");
        var depth = Length("depth", "max depth", "peak depth", "pit depth");
        var depthPercent = Column(
            Quantity.Number,
            "depth_percent",
            "depth pct",
            "depth percent wt",
            "max depth percent",
            "peak depth percent"
        );
        var length = Length("length", "axial length", "flaw length");
        var allowance = Length("future_allowance", "future corrosion allowance", "fca", "corrosion allowance");
        var structural = Length("structural_minimum");
        var yield = Column(Quantity.Pressure, "yield_strength", "smys", "yield");
        var tensile = Column(Quantity.Pressure, "tensile_strength", "smts", "uts", "tensile");
        var stress = Column(Quantity.Pressure, "allowable_stress");
        var pressure = Column(Quantity.Pressure, "operating_pressure", "pressure", "maop", "mop");
        var factor = Column(Quantity.Number, "design_factor");
        var rate = Column(Quantity.Rate, "rate", "corrosion rate", "growth rate");
        if (table.Rows.Count == 0)
        {
            throw new RefusedException(
                $"{table.File} has no flaws. Give a row with id, diameter_mm, wall_mm, depth_mm and length_mm for each."
            );
        }

        var ids = new HashSet<string>(StringComparer.Ordinal);
        (TableRow, ThinArea) ToArea(TableRow row)
        {
            RefusedException Missing(string column) =>
                row.Refuse($"The {column} is missing. Give it, under a header such as {column}_mm or {column}_in.");
            var name = id(row) ?? throw row.Refuse("The id is missing. Give one, under the header id.");
            if (!ids.Add(name))
            {
                throw row.Refuse($"The id {Problem.Quote(name)} is used twice. Give each flaw its own.");
            }

            var wallMm = wall(row) ?? throw Missing("wall");
            var depthMm = new[] { depth(row), Percent(row, depthPercent(row)) * wallMm / 100 }.Max()
                ?? throw Missing("depth");
            var area = new ThinArea(
                name,
                diameter(row) ?? throw Missing("diameter"),
                wallMm,
                depthMm,
                length(row) ?? throw Missing("length")
            )
            {
                Shape = ShapeOf(row, shape(row)),
                YieldStrengthMpa = yield(row),
                TensileStrengthMpa = tensile(row),
                DesignFactor = factor(row),
                AllowableStressMpa = stress(row),
                StructuralMinimumMm = structural(row),
                FutureAllowanceMm = allowance(row),
                OperatingPressureMpa = pressure(row),
                RateMmPerYear = rate(row),
                Measured = row.IsoDate(date(row)),
            };
            return (row, area);
        }

        return [.. table.Rows.Select(ToArea)];
    }

    /// <summary>A spreadsheet shows 0.4 as 40%, and reading that as 0.4% would call a deep flaw harmless.</summary>
    private static double? Percent(TableRow row, double? percent) =>
        percent is > 0 and < 1
            ? throw row.Refuse(
                $"A depth of {percent}% may be meant as a share of the wall. Write 40 for 40%, or give the depth as a length."
            )
            : percent;

    private static ComponentShape? ShapeOf(TableRow row, string? text) =>
        Words.Key(text ?? "") switch
        {
            "" => null,
            "pipe" => ComponentShape.Pipe,
            "shell" => ComponentShape.Shell,
            _ => throw row.Refuse($"The shape {Problem.Quote(text!)} is not covered. Give pipe or shell."),
        };

    private Func<TableRow, double?> Length(params string[] names) =>
        MeasuredColumns.Find(table, Quantity.Length, names, lengthUnit, used);

    private Func<TableRow, double?> Column(Quantity quantity, params string[] names) =>
        MeasuredColumns.Find(table, quantity, names, null, used);

    private Func<TableRow, string?> Text(params string[] names)
    {
        if (names.FirstOrDefault(table.Has) is not { } name)
        {
            return _ => null;
        }

        used.Add(table.Headers[table.IndexOf(name)]);
        return row => row.Text(name);
    }
}
