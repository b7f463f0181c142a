using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Fitness;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Listings;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake;

/// <summary>A table of thin areas, one to a row.</summary>
internal sealed class FlawsFile
{
    private readonly Table table;

    public FlawsFile(SourceFile file, TableOptions options)
    {
        table = Tables.Read(file, options, "id", "diameter", "wall", "depth", "length");
        Rows = Read();
        table.RefuseDoubtfulColumns(profile => WorseIn(profile.Column));
    }

    public IReadOnlyList<(TableRow Row, ThinArea Area)> Rows { get; }

    public IReadOnlyList<string> Warnings => table.Warnings;

    private List<(TableRow, ThinArea)> Read()
    {
        var id = Text(
            "id",
            "flaw",
            "flaw id",
            "feature",
            "feature id",
            "anomaly id",
            "component",
            table.ComponentHeader ?? "cml"
        );
        var shape = Text("shape");
        var date = Text(table.DateHeader, "measured");
        var diameter = Length("diameter", "outside diameter", "outer diameter", "od");
        var wall = Length("wall", "wall thickness", "nominal wall", "nominal", "wt");
        var remaining = Length(
            "remaining_wall",
            "remaining thickness",
            "remaining",
            "minimum measured",
            "min measured",
            "measured wall",
            "measured thickness"
        );
        var depths = table
            .Layout.Columns.Where(column => ListingColumns.Find(column.Header)?.Role == Role.Depth)
            .ToList();
        depths.ForEach(table.Use);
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
            var depthMm = depths.Select(column => DepthMm(row, column, wallMm)).Append(wallMm - remaining(row)).Max()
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
                Measured = row.DateIn(date(row) ?? table.TitleDate),
            };
            return (row, area);
        }

        return table.ReadRows(ToArea);
    }

    private static double? DepthMm(TableRow row, Column column, double wallMm)
    {
        var cell = row.Cells[column.Index];
        var unit = ListingColumns.Find(column.Header)!.Unit ?? column.Unit;
        if (unit != Unit.Percent && !cell.ShowsPercent)
        {
            return row.Measure(column with { Unit = unit }, Quantity.Length);
        }

        // Reading 0.4 as 0.4% would call a deep flaw harmless.
        var percent = row.Percent(column);
        return percent is > 0 and < 1 && !cell.ShowsPercent
            ? throw row.Refuse(
                $"A depth of {percent}% may be meant as a share of the wall. Write 40 for 40%, or give the depth as a length."
            )
            : percent * wallMm / 100;
    }

    /// <summary>The first cell of an unused column that would make its flaw deeper or longer.</summary>
    private Example? WorseIn(Column column)
    {
        var words = Words.In(column.Header);
        var isLength = words.Contains("length") && !words.Any(word => word is "joint" or "pipe" or "spool");
        if (!isLength && HeaderWords.NamesOtherQuantity(column.Header))
        {
            return null;
        }

        var profile = new ColumnProfile(column);
        foreach (var (row, area) in Rows)
        {
            var size = (isLength ? area.LengthMm ?? 0 : area.DepthMm, IsPercent: false);
            profile.Add(
                row.Cells,
                new RowWall(table.LengthUnit ?? Unit.Mm, area.WallMm - area.DepthMm, area.WallMm, size)
            );
        }

        if (isLength || HeaderWords.NamesLoss(column.Header) || profile.IsPercent)
        {
            return profile.Deeper;
        }

        return profile.IsLikeWalls ? profile.Thinner : null;
    }

    private static ComponentShape? ShapeOf(TableRow row, string? text) =>
        Words.Key(text ?? "") switch
        {
            "" => null,
            "pipe" => ComponentShape.Pipe,
            "shell" => ComponentShape.Shell,
            _ => throw row.Refuse($"The shape {Problem.Quote(text!)} is not covered. Give pipe or shell."),
        };

    private Func<TableRow, double?> Length(params string[] names) => table.Length(names);

    private Func<TableRow, double?> Column(Quantity quantity, params string[] names) =>
        MeasuredColumns.Find(table, quantity, names);

    private Func<TableRow, string?> Text(params string[] names)
    {
        if (names.FirstOrDefault(table.Has) is not { } name)
        {
            return _ => null;
        }

        return row => row.Text(name);
    }
}
