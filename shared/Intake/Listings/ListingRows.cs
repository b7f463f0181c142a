using System.Globalization;
using System.Text.RegularExpressions;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Findings;
using RbiPlatform.Intake.Readings;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Listings;

/// <summary>A patch of metal loss, as one row of a listing gives it.</summary>
/// <param name="Id">Null if the listing gives none.</param>
/// <param name="MayBeThrough">Its depth is the whole wall, or more than the tool can size.</param>
internal sealed record ListedFeature(
    Row Row,
    string? Id,
    DateOnly Date,
    FeaturePlace Place,
    Flaw Flaw,
    double? SdMm,
    bool MayBeThrough
);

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
    private readonly bool depthsAreShares = AreShares(layout);
    private double? wallMm;
    private double? weldM;
    private string? joint;
    private bool followsWeld;

    /// <summary>The rows that are no metal loss, counted by their kind.</summary>
    public SortedDictionary<string, int> Skipped { get; } = new(StringComparer.OrdinalIgnoreCase);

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

    /// <summary>
    /// Depths such as 0.35 under a per cent sign are shares of the wall, since no tool reports less than 1%.
    /// </summary>
    private static bool AreShares(Layout layout) =>
        layout.First(Role.Depth) is { } depth
        && layout.Rows.All(row => !(ThicknessColumns.Roughly(row[depth.Index]) >= 1));

    private ListedFeature? Read(Row row)
    {
        var kind = string.Join(' ', kinds.Select(column => row[column.Index].Text)).Trim();
        var distanceM = Length(row, Role.Distance, Unit.Metre) / 1_000;
        wallMm = Length(row, Role.JointWall, facts.DefaultUnit) ?? wallMm;
        var depthCell = row[layout.First(Role.Depth)!.Index];
        FollowWelds(row, kind, distanceM, hasDepth: !Words.MeansNoValue(depthCell.Text));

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

        var line = facts.Text(row, Role.Pipeline) ?? pipeline;
        var alongM = Length(row, Role.JointDistance, Unit.Metre) / 1_000 ?? distanceM - weldM;
        var place = new FeaturePlace(
            line ?? UnnamedPipeline,
            joint,
            alongM is { } along ? Math.Abs(along) : null,
            distanceM,
            Clock(row)
        );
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
        var mayBeThrough = depthCell.Text is ['>' or '≥', ..] || Words.MentionsHole(depthCell.Text);
        var listedMm = Words.MentionsHole(depthCell.Text) ? wall : Share(row, Role.Depth, wall);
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
        return new ListedFeature(row, fullId, date, place, flaw, SdMm(row, wall), mayBeThrough || depthMm >= wall);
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
        var toleranceMm = Share(row, Role.Tolerance, wall) ?? study.Options.ToolTolerancePercent * wall / 100;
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
    private double? Share(Row row, Role role, double wall)
    {
        if (layout.First(role) is not { } column || Words.MeansNoValue(row[column.Index].Text))
        {
            return null;
        }

        var cell = row[column.Index];
        var bare = cell with
        {
            Text = cell.Text.TrimStart('<', '>', '≤', '≥', '=', '±', '+', '/', '-', ' ').TrimEnd('%', ' '),
        };
        var isPercent = column.Unit == Unit.Percent || cell.IsPercent || cell.Text.EndsWith('%');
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

        var isShare = cell.IsPercent || (role == Role.Depth && depthsAreShares && !cell.Text.EndsWith('%'));
        if (isShare && !cell.IsPercent && study.Log.IsFirst("shares"))
        {
            study.Log.Warn(
                row.Number,
                $"Every depth under {Problem.Quote(column.Header)} is below 1, so 0.35 is read as 35%.",
                "If they are per cent, write the sign in each cell."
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
