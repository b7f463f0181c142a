using System.Globalization;
using System.Text.RegularExpressions;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Findings;
using RbiPlatform.Intake.Readings;

namespace RbiPlatform.Intake.Listings;

/// <summary>
/// Reads a listing's rows in order. The wall, the joint and its weld may be given only on the row where they
/// change.
/// </summary>
internal sealed partial class ListingRows(
    Layout layout,
    FileValues values,
    Study study,
    RowFacts facts,
    string? pipeline
)
{
    private const string UnnamedPipeline = "pipeline";
    private const double UsualTolerancePercent = 10;

    /// <summary>Vendors state the tolerance that holds 80% of depths, which is this many standard deviations.</summary>
    private const double SdsInTolerance = 1.2816;

    private readonly RowFilter filter = new(layout, study.Log);
    private readonly Column[] kinds = layout.All(Role.FeatureType);
    private readonly Column? sds = layout.First(ReadingColumns.Sd);
    private readonly Column[] depths = layout.All(Role.Depth);
    private readonly Column[] inShares = Array.FindAll(layout.All(Role.Depth), depth => AreShares(layout, depth));
    private double? wallMm;
    private double? weldM;
    private string? joint;
    private bool followsWeld;
    private Row? jointRow;
    private readonly Column[] registerColumns = layout.All(Role.Register);
    private readonly List<(Row Row, JointSighting Joint)> joints = [];

    /// <summary>The rows that are no metal loss, counted by their kind.</summary>
    public SortedDictionary<string, int> Skipped { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The joints of each run, once all rows are read. A weld's row without a date belongs to every run of its line.</summary>
    public ILookup<(DateOnly? Date, string Pipeline), JointSighting> Joints() =>
        joints.ToLookup(
            seen =>
                (
                    facts.ReadDate(seen.Row, column: null, installed: null, out var date) is null
                        ? date
                        : (DateOnly?)null,
                    LineOf(seen.Row) ?? UnnamedPipeline
                ),
            seen => seen.Joint
        );

    public IEnumerable<ListedFeature> Read()
    {
        foreach (var row in layout.Rows)
        {
            study.Counts.Rows++;
            if (!filter.HoldsData(row))
            {
                continue;
            }

            ListedFeature? feature = null;
            try
            {
                feature = facts.IsVoid(row) ? null : Read(row);
            }
            catch (RefusedRowException refusal)
            {
                study.Log.Error(row.Number, refusal.Problem);
            }

            if (feature is not null)
            {
                yield return feature;
            }
        }
    }

    /// <summary>Of a row's depths, one that may be through goes first, and then any that is given.</summary>
    public static Cell DepthCell(Layout layout, Row row) =>
        layout
            .Columns.Where(column => column.Role == Role.Depth)
            .Select(column => row[column.Index])
            .MaxBy(cell => (MayBeThrough(cell), !Words.MeansNoValue(cell.Text)));

    private static bool MayBeThrough(Cell depth) => depth.Text is ['>' or '≥', ..] || Words.MentionsHole(depth.Text);

    /// <summary>
    /// Depths such as 0.35 under a per cent sign are shares of the wall, since no tool reports less than 1%. A
    /// cell that shows its own sign says nothing of the others.
    /// </summary>
    private static bool AreShares(Layout layout, Column depth)
    {
        var bare = layout
            .Rows.Select(row => row[depth.Index])
            .Where(cell => !cell.ShowsPercent)
            .Select(ThicknessColumns.Roughly);
        return bare.All(value => !(value > 1)) && bare.Any(value => value is > 0 and < 1);
    }

    private ListedFeature? Read(Row row)
    {
        var kind = string.Join(' ', kinds.Select(column => row[column.Index].Text)).Trim();
        var distanceM = Length(row, Role.Distance, Unit.Metre) / 1_000;
        wallMm = Length(row, Role.JointWall, facts.DefaultUnit) ?? wallMm;
        var depthCell = DepthCell(layout, row);
        FollowWelds(row, kind, distanceM, hasDepth: !Words.MeansNoValue(depthCell.Text));

        var alongM = Length(row, Role.JointDistance, Unit.Metre) / 1_000 is { } fromWeld
            ? Math.Abs(fromWeld)
            : distanceM - weldM;

        if ((followsWeld ? distanceM : distanceM - alongM) is { } startM)
        {
            joints.Add(
                (row, new JointSighting(joint, startM, Length(row, Role.JointLength, Unit.Metre) / 1_000, followsWeld))
            );
        }

        var remainingMm = Length(row, Role.Thickness, facts.DefaultUnit);
        if (
            FeatureKinds.IsOtherFlaw(kind)
            || (
                Words.MeansNoValue(depthCell.Text)
                && (remainingMm is null || (kind.Length > 0 && !FeatureKinds.IsMetalLoss(kind)))
            )
        )
        {
            Skip(row, kind);
            return null;
        }

        var line = LineOf(row);
        var place = new FeaturePlace(
            line ?? UnnamedPipeline,
            joint,
            alongM is { } along ? Math.Abs(along) : null,
            distanceM,
            Clock(row)
        )
        {
            Side = SideOf(row) ?? FeatureKinds.SideIn($"{kind} {facts.Details.Note(row)}"),
        };
        var id = filter.ComponentId(row) is { Length: > 0 } given ? given : null;
        if (id is null && !place.IsGiven)
        {
            throw new RefusedRowException(
                new Problem(
                    "The feature has neither an id nor a distance.",
                    "Give it one, so that the next run can be matched to it."
                )
            );
        }

        var wall = wallMm
            ?? study.Book.Known(id ?? "")?.NominalMm
            ?? study.Book.Known(line ?? "")?.NominalMm
            ?? throw new RefusedRowException(
                new Problem(
                    "The wall of the feature's joint is not given.",
                    "Add a column for it, or give the pipeline's nominal wall in the register."
                )
            );

        var listedMm = Words.MentionsHole(depthCell.Text) ? wall : depths.Max(column => Share(row, column, wall));
        var depthMm = Math.Round(Math.Max(listedMm ?? 0, wall - (remainingMm ?? wall)), 6);
        var flaw = new Flaw(wall, depthMm)
        {
            WallIsAssumed = wallMm is null && remainingMm is null && !place.IsGiven,
            LengthMm = Length(row, Role.FlawLength, facts.JointWallUnit),
            WidthMm = Length(row, Role.FlawWidth, facts.JointWallUnit),
            DistanceM = distanceM is { } metres ? Math.Round(metres, 3) : null,
            Clock = place.Clock,
        };
        RefusedRowException.ThrowIf(facts.ReadDate(row, column: null, installed: null, out var date));

        // Plain numbers recur on every pipeline.
        var fullId = line is not null && id?.All(char.IsAsciiDigit) == true ? $"{line}/{id}" : id;
        return new ListedFeature(
            WithJointsData(row),
            fullId,
            date,
            place,
            flaw,
            SdMm(row, wall),
            MayBeThrough(depthCell) || depthMm >= wall
        )
        {
            IsWallBorrowed =
                wallMm is null && remainingMm is null && Array.TrueForAll(depths, depth => depth.Unit == Unit.Percent),
        };
    }

    private string? LineOf(Row row) => facts.Text(row, Role.Pipeline) ?? pipeline;

    /// <summary>A column headed "Internal" holds yes or no.</summary>
    private string? SideOf(Row row) =>
        Words.Key(facts.Text(row, Role.Side) ?? "") switch
        {
            "int" or "internal" or "id" or "i" or "inside" or "inner" => FeaturePlace.Inside,
            "ext" or "external" or "od" or "e" or "o" or "outside" or "outer" or "nonint" or "noninternal" =>
                FeaturePlace.Outside,
            var text
                when Words.Key(layout.First(Role.Side)?.Header ?? "") == "internal"
                    && Words.IsYes(text) is { } isInside => isInside ? FeaturePlace.Inside : FeaturePlace.Outside,
            _ => null,
        };

    /// <summary>The grade belongs to the joint, and may be given only on the row that starts it.</summary>
    private Row WithJointsData(Row row)
    {
        if (jointRow is not { } start || registerColumns.Length == 0)
        {
            return row;
        }

        Cell CellOf(Column column) =>
            column.Role == Role.Register && row[column.Index].IsEmpty ? start[column.Index] : row[column.Index];
        return row with { Cells = [.. layout.Columns.Select(CellOf)] };
    }

    /// <summary>A row that starts a joint and has no depth is its weld, whatever the listing calls it.</summary>
    private void FollowWelds(Row row, string kind, double? distanceM, bool hasDepth)
    {
        var named = facts.Text(row, Role.Joint) ?? joint;
        if (FeatureKinds.IsGirthWeld(kind) || (named != joint && !hasDepth))
        {
            weldM = distanceM;
        }
        else if (named != joint && !followsWeld)
        {
            weldM = null;
        }

        jointRow = FeatureKinds.IsGirthWeld(kind) || (named != joint && !followsWeld) ? row : jointRow;
        joint = named;
        followsWeld = FeatureKinds.IsGirthWeld(kind);
    }

    private void Skip(Row row, string kind)
    {
        study.Counts.NotMetalLoss++;
        var name = kind.Length == 0 ? "no depth" : kind;
        Skipped[name] = Skipped.GetValueOrDefault(name) + 1;
        if (FeatureKinds.IsOtherFlaw(kind))
        {
            study.Log.Warn(
                row.Number,
                $"{Problem.Quote(kind)} is no metal loss, and is not assessed here.",
                "Assess it by its own method."
            );
        }
        else if (FeatureKinds.IsMetalLoss(kind))
        {
            study.Log.Warn(
                row.Number,
                $"{Problem.Quote(kind)} has no depth, so it gives no reading.",
                "Ask the vendor for its depth."
            );
        }
    }

    private double? SdMm(Row row, double wall)
    {
        RefusedRowException.ThrowIf(facts.Details.Read(row, sds, facts.JointWallUnit, out var given));
        var sd = (double?)given;
        var toleranceMm = Share(row, layout.First(Role.Tolerance), wall)
            ?? study.Options.ToolTolerancePercent * wall / 100;
        if (sd is null && toleranceMm is null && study.Log.IsFirst("tolerance"))
        {
            study.Log.Warn(
                null,
                $"The tool's tolerance is not given, so {UsualTolerancePercent}% of the wall is assumed.",
                "Give the vendor's figure with --tool-tolerance."
            );
        }

        return sd ?? Math.Round((toleranceMm ?? UsualTolerancePercent * wall / 100) / SdsInTolerance, 3);
    }

    /// <summary>A length that may be given in per cent of the wall. Of "&lt;10" or "±10", the bound counts.</summary>
    private double? Share(Row row, Column? column, double wall)
    {
        if (column is null || Words.MeansNoValue(row[column.Index].Text))
        {
            return null;
        }

        var cell = row[column.Index];
        var bare = cell with
        {
            Text = cell.Text.TrimStart('<', '>', '≤', '≥', '=', '±', '+', '/', '-', ' ').TrimEnd('%', ' '),
        };
        var isPercent = column.Unit == Unit.Percent || cell.ShowsPercent;
        RefusedRowException.ThrowIf(
            values.Numbers.Read(
                bare,
                column.Header,
                isPercent ? Quantity.Number : Quantity.Length,
                isPercent ? null : column.Unit,
                isWall: true,
                out var number
            )
        );
        if (!isPercent)
        {
            return number.Value;
        }

        var isShare = cell.IsPercent || (inShares.Contains(column) && !cell.ShowsPercent);
        if (isShare && !cell.IsPercent && study.Log.IsFirst("shares"))
        {
            study.Log.Warn(
                row.Number,
                $"No depth without a sign under {Problem.Quote(column.Header)} is above 1, so 0.35 is read as 35%.",
                "If they are per cent, write the sign in each cell."
            );
        }

        if (column.Role == Role.Depth && !isShare && !cell.ShowsPercent && number.Value is > 0 and < 1)
        {
            throw new RefusedRowException(
                new Problem(
                    $"{Problem.Quote(cell.Text)} under {Problem.Quote(column.Header)} may be a share of the wall, though other depths are per cent.",
                    "Write it with its sign, such as 35% or 0.35%."
                )
            );
        }

        return wall * number.Value / (isShare ? 1 : 100);
    }

    private double? Length(Row row, Role role, Unit? otherwise)
    {
        if (layout.First(role) is not { } column || Words.MeansNoValue(row[column.Index].Text))
        {
            return null;
        }

        RefusedRowException.ThrowIf(
            values.Numbers.Read(
                row[column.Index],
                column.Header,
                Quantity.Length,
                column.Unit ?? otherwise,
                column.IsWall,
                out var length
            )
        );
        return length.Value;
    }

    /// <summary>From 6:30, from 6.5, or from degrees.</summary>
    private double? Clock(Row row)
    {
        if (layout.First(Role.Clock) is not { } column || Words.MeansNoValue(row[column.Index].Text))
        {
            return null;
        }

        var text = row[column.Index].Text;
        if (HoursAndMinutes().Match(text) is { Success: true } time)
        {
            var minutes =
                60 * int.Parse(time.Groups[1].Value, CultureInfo.InvariantCulture)
                + int.Parse(time.Groups[2].Value, CultureInfo.InvariantCulture);
            return Math.Round(minutes / 60.0 % 12, 2);
        }

        var number = ThicknessColumns.Roughly(new Cell(text.TrimEnd('°')));
        var inDegrees = Degrees().IsMatch(column.Header + text) || number > 12;
        if (number is not (>= 0 and <= 360) && study.Log.IsFirst("clock"))
        {
            study.Log.Warn(
                row.Number,
                $"{Problem.Quote(text)} under {Problem.Quote(column.Header)} is no clock position, and was not read.",
                "Write it as 6:30, or in degrees."
            );
        }

        return number is >= 0 and <= 360 ? Math.Round((inDegrees ? number.Value / 30 : number.Value) % 12, 2) : null;
    }

    [GeneratedRegex(@"^([0-9]{1,2}):([0-5][0-9])(:[0-9]{2})?( ?[ap]m)?$", RegexOptions.IgnoreCase)]
    private static partial Regex HoursAndMinutes();

    [GeneratedRegex("°|deg", RegexOptions.IgnoreCase)]
    private static partial Regex Degrees();
}
