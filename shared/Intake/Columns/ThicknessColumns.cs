using System.Text.RegularExpressions;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Listings;
using RbiPlatform.Intake.Register;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Columns;

/// <summary>Chooses the columns that hold the measured wall.</summary>
internal static partial class ThicknessColumns
{
    /// <summary>The rank of "Wall thickness", which does not say that it was measured.</summary>
    public const int BareRank = 1;

    /// <summary>The rank of a reading that is corrected for temperature.</summary>
    public const int CompensatedRank = 3;

    /// <summary>One wall in two units differs by no more than this once both are rounded.</summary>
    private const double SameWallMm = 0.15;

    public static Layout Settle(Layout layout)
    {
        layout = WithoutCounters(layout);
        var all = layout.All(Role.Thickness);
        var chosen = Choose(layout, all);
        layout = layout
            .Change(
                column => column is { Role: Role.Thickness, Rank: Column.Doubtful } && !chosen.Contains(column),
                Role.Attribute
            )
            .Displace([.. all.Except(chosen).Where(column => column.Rank != Column.Doubtful)]);
        if (chosen is [{ Rank: Column.Mapped }, _, ..])
        {
            layout = chosen
                .Where(column => column.Date is null)
                .Aggregate(layout, (mapped, column) => mapped.With(AsPosition(column)));
        }

        // Beside several positions, a bare "Min" is as likely to be the least of them as the required wall.
        return chosen is [{ Position: not null }, _, ..]
            ? layout.Displace([.. layout.Columns.Where(IsBareMinimum)])
            : layout;
    }

    /// <summary>
    /// Takes a column with an unknown header as one more position, if it adjoins the positions and its values are
    /// like theirs.
    /// </summary>
    public static Layout WithUnknownPositions(Layout layout, FindingLog log)
    {
        var positions = layout.All(Role.Thickness);
        if (
            layout.IsGrid
            || positions.Length < 2
            || !Array.TrueForAll(positions, column => column is { Position: not null, Date: null })
        )
        {
            return layout;
        }

        bool Adjoins(Column column) => positions.Any(position => Math.Abs(position.Index - column.Index) == 1);
        var unknown = layout
            .All(Role.Attribute)
            .FirstOrDefault(column => Adjoins(column) && CouldBePosition(layout, column, positions));
        if (unknown is null)
        {
            return layout;
        }

        log.Warn(
            null,
            $"{Problem.Quote(unknown.Header)} stands among the positions, and is read as one.",
            "If it is something else, say so with --mapping."
        );
        var unit = Unit.Parse(unknown.Header.Split(' ', '_', '(', '[')[^1]) ?? positions[0].Unit;
        return WithUnknownPositions(layout.With(AsPosition(unknown.As(Role.Thickness)) with { Unit = unit }), log);
    }

    /// <summary>True for columns such as Thickness_mm and Thickness_in, whose values agree.</summary>
    public static bool AreOneInTwoUnits(Layout layout, List<Column> columns)
    {
        if (
            columns is not [{ IsWall: true, Unit: { } firstUnit } first, { Unit: { } secondUnit } second]
            || firstUnit == secondUnit
        )
        {
            return false;
        }

        bool Agrees(Row row) =>
            (Roughly(row[first.Index]) * firstUnit.Factor, Roughly(row[second.Index]) * secondUnit.Factor) switch
            {
                ({ } one, { } other) => Math.Abs(one - other) <= SameWallMm,
                var (one, other) => one is null && other is null,
            };
        return layout.Head.All(Agrees);
    }

    /// <summary>True for row numbers, and for a count of repeats that starts again.</summary>
    public static bool Counts(IReadOnlyList<Cell> cells)
    {
        var values = cells.Select(Roughly).OfType<double>().ToList();
        if (values.Count == 0 || values.Count < cells.Count - 1 || !values.TrueForAll(double.IsInteger))
        {
            return false;
        }

        var steps = values.Zip(values.Skip(1), (from, to) => (To: to, Step: to - from)).ToList();
        var runsOn = steps.Count >= 2 && steps.TrueForAll(next => next.Step == 1);
        return runsOn || (values[0] <= 1 && steps.TrueForAll(next => next.Step is 0 or 1 || next.To <= 1));
    }

    /// <summary>A cell's number, without its unit. It serves only to judge a column.</summary>
    public static double? Roughly(Cell cell) =>
        NumberText.Split(cell.Text.TrimEnd('%', ' ')) is { } number
            ? number.Value(number.DecimalMark ?? number.DoubtfulMark ?? '.')
            : null;

    public static bool IsRemaining(Column column) =>
        Words.In(column.Header).Any(word => word.StartsWith("rem", StringComparison.Ordinal))
        || Words.Key(column.Header).Contains("remaining", StringComparison.Ordinal);

    /// <summary>True for a wall that takes only a few values, or that stands beside a listing's kinds of feature.</summary>
    public static bool LooksNominal(Layout layout)
    {
        var walls = layout.Sample(layout.First(Role.Thickness)!);
        var listsFeatures = layout
            .All(Role.Attribute)
            .Any(column => layout.Sample(column).Exists(cell => FeatureKinds.IsMetalLoss(cell.Text)));
        return listsFeatures || 2 * walls.Distinct().Count() <= walls.Count;
    }

    private static Column[] Choose(Layout layout, Column[] all)
    {
        var mapped = Array.FindAll(all, column => column.Rank == Column.Mapped);
        if (mapped.Length > 0)
        {
            return mapped;
        }

        var doubtful = Array.FindAll(all, column => column.Rank == Column.Doubtful);
        var spread = all.Except(doubtful).Where(column => (column.Date ?? column.Position) is not null).ToArray();
        var plain = all.Except(doubtful).Except(spread).ToArray();
        plain = Thinnest(layout, plain);

        // Old surveys may stand under their years, beside the one that the row's date belongs to.
        if (
            spread.Length > 0
            && spread.All(column => column is { Date: not null, Position: null })
            && layout.All(Role.Date).Any(date => date.Rank <= 1)
            && plain.Any(column => column.Rank != BareRank || !IsThickerThanAll(layout, column, spread))
        )
        {
            return [.. spread, .. plain];
        }

        if (spread.Length > 1 || (spread.Length == 1 && plain.Length == 0))
        {
            return spread;
        }

        return doubtful.Length > 1 && plain.All(column => column.Rank > 1) ? doubtful : plain;
    }

    /// <summary>Of a wall and its least reading, the one that is never the thicker counts. Equals are left to their ranks.</summary>
    private static Column[] Thinnest(Layout layout, Column[] plain)
    {
        var rivals = Array.FindAll(plain, column => column.Rank != CompensatedRank);
        if (rivals.DistinctBy(column => column.Rank).Count() != rivals.Length)
        {
            return plain;
        }

        var thinnest = rivals
            .Where(column => column.Rank != BareRank)
            .FirstOrDefault(column =>
                rivals.Length > 1 && rivals.All(other => other == column || IsThickerThanAll(layout, other, [column]))
            );
        return thinnest is null ? plain : [thinnest];
    }

    /// <summary>Nowhere thinner than any of the others, and somewhere thicker.</summary>
    private static bool IsThickerThanAll(Layout layout, Column column, Column[] others)
    {
        double? Mm(Row row, Column of) =>
            Roughly(row[of.Index]) * (of.Unit ?? column.Unit ?? others[0].Unit ?? Unit.Mm).Factor;
        var gaps = layout
            .Head.Select(row => Mm(row, column) - others.Max(other => Mm(row, other)))
            .OfType<double>()
            .ToList();
        return gaps.TrueForAll(gap => gap >= 0) && gaps.Exists(gap => gap > 0);
    }

    /// <summary>A header such as "Reading" or "N" may stand over a count.</summary>
    private static Layout WithoutCounters(Layout layout)
    {
        var all = layout.All(Role.Thickness);
        var counters = all.Where(column =>
                column is { Unit: null, Date: null, Rank: not Column.Mapped } && IsCounter(layout, column)
            )
            .ToList();
        if (counters.Count < all.Length)
        {
            return layout.Displace(counters);
        }

        if (counters is [var only] && layout.Sample(only) is { Count: >= 3 } sample && Roughly(sample[0]) <= 1)
        {
            var problem = new Problem(
                $"{Problem.Quote(only.Header)} counts 1, 2, 3, and no other column is known to hold the wall.",
                "Say which column is the thickness with --mapping."
            );
            return layout with { Conflict = problem };
        }

        return layout;
    }

    /// <summary>A position may well read 7, 8 and 9, so there only a count from the start is one.</summary>
    public static bool IsCounter(Layout layout, Column column)
    {
        var sample = layout.Sample(column);
        return Counts(sample)
            && (column.Position is null || (sample.Count >= 3 && Roughly(sample[0]) <= 1 && Roughly(sample[^1]) > 1));
    }

    private static bool CouldBePosition(Layout layout, Column column, Column[] positions)
    {
        if (
            column.Rank == Column.Mapped
            || OtherQuantity().IsMatch(column.Header)
            || NamedAttribute.Meaning(column.AttributeName) is not null
            || Vocabulary.Find(column.Header) is not null
        )
        {
            return false;
        }

        var filled = layout
            .Rows.Where(row => !Words.MeansNoValue(row[column.Index].Text) && !layout.RepeatsHeader(row))
            .Take(50)
            .ToList();
        var thickest = layout
            .Head.Concat(filled)
            .SelectMany(_ => positions, (row, position) => Roughly(row[position.Index]))
            .Max();
        var likeWalls = filled.Count(row => Roughly(row[column.Index]) <= 2 * thickest);
        var isCounter = filled.Count >= 2 && Counts([.. filled.Select(row => row[column.Index])]);
        return likeWalls > 0 && 2 * likeWalls >= filled.Count && !isCounter;
    }

    private static Column AsPosition(Column column) =>
        column with
        {
            Position = ThicknessHeader.PositionName(column.Header),
        };

    public static bool IsBareMinimum(Column column)
    {
        if (
            column.Field != RegisterColumns.Minimum
            || column.Rank != 0
            || column.Header.StartsWith("minimum_", StringComparison.OrdinalIgnoreCase)
        )
        {
            return false;
        }

        var key = Words.Key(column.Header);
        return key.StartsWith("min", StringComparison.Ordinal)
            && !key.Contains("req", StringComparison.Ordinal)
            && !key.Contains("allow", StringComparison.Ordinal);
    }

    [GeneratedRegex(
        @"^[xyz]$|%|#|\b(no|nr|age|dia|od|id|sd|std)\b|height|elev|level|dist|length|width|depth|rate|life|year|interval|loss|diff|delta|range|dev|allow|limit|alarm|alert|nom|class|grade|count|number|temp|press|veloc|gain|cost|size|factor|prev|orig",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex OtherQuantity();
}
