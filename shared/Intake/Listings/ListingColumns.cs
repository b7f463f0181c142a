using System.Text.RegularExpressions;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Register;

namespace RbiPlatform.Intake.Listings;

/// <summary>
/// The columns of a table that gives the depth of flaws. Words such as "length" or "type" mean something only
/// there, so they are read only once a depth is found.
/// </summary>
internal static partial class ListingColumns
{
    private const string Flaw = "(metalloss|ml|wallloss|pit|pitting|defect|feature|anomaly|corrosion|flaw)";
    private const string Deepest = "(max|maximum|peak)";
    private const string Share = "percent(of)?(wt|wall|t|nominal)?|pct";
    private const string Small = "mm|in|inch|inches|mils?";
    private const string Large = "m|ft|feet|km";
    private const string Weld = "(us|up|upstream)?(gw|w|weld|girthweld)";

    /// <summary>The rank of a "loss", which may be a depth, or may have been worked out from a measured wall.</summary>
    private const int LossRank = 5;

    /// <summary>A loss of a few per cent does not tell a measured wall from the nominal one.</summary>
    private const double TellingPercent = 5;

    /// <summary>The same, as a share of the wall.</summary>
    private const double TellingShare = 0.05;

    /// <summary>A wall that keeps this share of the nominal one beside a telling loss was not measured.</summary>
    private const double NearlyNominal = 0.98;

    private static readonly Lazy<(Regex Pattern, Column Column)[]> Terms = new(() =>
        [
            Term(
                $"({Deepest}|{Flaw})*depth{Deepest}?|dt|d{Deepest}?(?=percent|pct|mm)",
                $"{Share}|{Small}",
                new Column(Role.Depth)
            ),
            Term($"{Deepest}?(metalloss|ml|wallloss|loss)", $"{Share}|{Small}", new Column(Role.Depth, LossRank)),
            Term($"t|(joint|local|reference|ref|pipe){Vocabulary.Wall}+", Small, new Column(Role.JointWall)),
            Term($"({Flaw}|axial)*length|l", Small, new Column(Role.FlawLength)),
            Term($"({Flaw}|circumferential|circ)*width|w", Small, new Column(Role.FlawWidth)),
            Term("(log|abs|absolute)?dist(ance)?|odometer|chainage|wheelcount|kp", Large, new Column(Role.Distance)),
            Term(
                $"(joint|rel|relative|{Weld})dist(ance)?|(dist|distance)?(to|from){Weld}",
                Large,
                new Column(Role.JointDistance)
            ),
            Term("(j|jt|joint|spool|pipe)(length|len)|lengthofjoint", Large, new Column(Role.JointLength)),
            Term(
                "(wall)?side|idod|odid|intext|extint|internalexternal|(surface|wall|radial)(location|position)|surface|internal",
                "",
                new Column(Role.Side)
            ),
            Term("(j|joint|(us|upstream)?(gw|girthweld|weld))(no|nr|number|id)?", "", new Column(Role.Joint)),
            Term(
                "(o?clock(position|pos)?|orientation|position)(hhmm|hmin|hrmin|hr|h|deg)?",
                "",
                new Column(Role.Clock)
            ),
            Term(
                "(event|feature|anomaly|defect)(type|description|class|identification)?|type|identification",
                "",
                new Column(Role.FeatureType)
            ),
            Term("(feature|anomaly|defect|flaw)(id|no|nr|number)", "", new Column(Role.Component)),
            Term("(depth|tool|sizing)*(tolerance|accuracy|tol)", $"{Share}|{Small}", new Column(Role.Tolerance)),
            Term("(pipe)?line(id|no|name|number)?|segment", "", new Column(Role.Pipeline)),
        ]
    );

    /// <summary>The column that a mapping means by a name such as depth_percent.</summary>
    public static Column? Named(string meaning) =>
        Vocabulary.Find(meaning) is null or { Role: Role.Ignore } && Find(meaning) is { Rank: not LossRank } column
            ? column
            : null;

    /// <param name="trustLoss">Take a column of losses as the depth, although nothing else marks a listing.</param>
    public static Layout Settle(Layout layout, bool trustLoss)
    {
        var walls = layout.All(Role.Thickness);
        if (
            !layout.Columns.Any(column => column.Role == Role.Depth || MayBeDepth().IsMatch(column.Header))
            || walls.Any(wall => (wall.Date ?? wall.Position) is not null)
        )
        {
            return layout;
        }

        var listing = layout with { Columns = [.. layout.Columns.Select(column => InListing(layout, column))] };
        var hasMarks =
            listing.Has(Role.Distance)
            || listing.Has(Role.JointDistance)
            || listing
                .All(Role.FeatureType)
                .Any(column => layout.Sample(column).Exists(cell => FeatureKinds.IsKnown(cell.Text)));
        var depth = listing
            .All(Role.Depth)
            .Where(column =>
                hasMarks || trustLoss || column is { Rank: Column.Mapped } or { Rank: not LossRank, Unit: not null }
            )
            .MinBy(column => column.Rank);
        if (depth is null)
        {
            return layout;
        }

        // A pit gauge's depth stands beside a measured wall, in an ordinary table.
        if (!hasMarks && depth.Unit != Unit.Percent && walls.Length > 0)
        {
            return walls.Any(ThicknessColumns.IsRemaining) ? layout : layout.With(depth);
        }

        foreach (
            var wall in listing.Columns.Where(column =>
                (column.Role == Role.Thickness && !ThicknessColumns.IsRemaining(column))
                || column.Field == RegisterColumns.Nominal
            )
        )
        {
            listing = listing.With(
                wall.As(Role.JointWall) with
                {
                    Unit = wall.Unit,
                    Rank = wall.Role == Role.Thickness ? 0 : 1,
                }
            );
        }

        return listing with
        {
            IsListing = true,
            Displaced = [.. listing.Displaced.Where(column => listing.Columns[column.Index].Role == Role.Ignore)],
        };
    }

    /// <summary>
    /// A column of losses in per cent is a depth if the wall beside it is evidently the nominal one, and not what
    /// was measured.
    /// </summary>
    public static Layout SettleLoss(Layout layout, ComponentBook book, Unit? defaultUnit)
    {
        var loss = layout.Columns.FirstOrDefault(column =>
            column is { Role: Role.Attribute or Role.Ignore, Rank: not Column.Mapped }
            && MayBeDepth().IsMatch(column.Header)
            && Find(column.Header) is { Rank: LossRank } found
            && found.Unit == Unit.Percent
        );
        if (
            layout.IsListing
            || loss is null
            || layout.All(Role.Thickness) is not [{ Rank: 1 } wall]
            || layout.Columns.Any(column => column.Field == RegisterColumns.Nominal)
        )
        {
            return layout;
        }

        double? WallMm(Row row) => ThicknessColumns.Roughly(row[wall.Index]) * (wall.Unit ?? defaultUnit)?.Factor;
        double? NominalMm(Row row) =>
            layout.First(Role.Component) is { } id ? book.Known(row[id.Index].Text)?.NominalMm : null;

        // Losses that are all below 1 are shares of the wall.
        var telling = layout.Head.Any(row => ThicknessColumns.Roughly(row[loss.Index]) >= 1)
            ? TellingPercent
            : TellingShare;
        var worn = layout.Head.Where(row => ThicknessColumns.Roughly(row[loss.Index]) >= telling).ToList();
        var registered = worn.FindAll(row => NominalMm(row) is not null);
        var isNominal =
            registered.Count > 0
                ? registered.TrueForAll(row => WallMm(row) >= NearlyNominal * NominalMm(row))
                : 2 * worn.DistinctBy(WallMm).Count() <= worn.DistinctBy(row => row[loss.Index].Text).Count()
                    || Words.Key(loss.Header).StartsWith('m');
        return worn.Count > 0 && isNominal ? Settle(layout, trustLoss: true) : layout;
    }

    private static Column InListing(Layout layout, Column column)
    {
        if (column.Rank == Column.Mapped)
        {
            return column;
        }

        // Under whatever header, even "Location", such values say on which side of the wall the flaw is.
        if (
            column.Role is Role.Component or Role.Attribute or Role.Position
            && layout.Sample(column) is [_, ..] sample
            && sample.TrueForAll(cell => Side().IsMatch(cell.Text))
        )
        {
            return column.As(Role.Side);
        }

        // A remaining wall has displaced it as the reading, but it is still the joint's wall.
        if (
            column.Role == Role.Ignore
            && Vocabulary.Find(column.Header) is { Role: Role.Thickness, Rank: ThicknessColumns.BareRank } bare
        )
        {
            return column.As(Role.JointWall) with { Unit = bare.Unit };
        }

        if (column.Role is not (Role.Attribute or Role.Ignore or Role.Position) || Find(column.Header) is not { } found)
        {
            return column;
        }

        var holdsIds =
            Words.Key(column.Header) is "feature" or "anomaly" or "defect"
            && layout.Sample(column).TrueForAll(cell => cell.Text.Any(char.IsAsciiDigit));
        if (found is { Role: Role.Depth, Unit: null } && layout.Sample(column).Exists(cell => cell.ShowsPercent))
        {
            found = found with { Unit = Unit.Percent };
        }

        return holdsIds ? column.As(Role.Component) : found with { Index = column.Index, Header = column.Header };
    }

    public static Column? Find(string header)
    {
        var key = header.Length > 80 ? "" : Words.Key(header.Replace("%", " percent ", StringComparison.Ordinal));
        if (key.StartsWith("percent", StringComparison.Ordinal))
        {
            key = key["percent".Length..] + "percent";
        }

        foreach (var (pattern, column) in Terms.Value)
        {
            if (pattern.Match(key) is { Success: true } match)
            {
                return column with { Unit = UnitOf(match.Groups["unit"].Value) };
            }
        }

        // Vendors put the words of a depth together in any order.
        var words = Words.In(header);
        return words.Contains("depth") && words.All(DepthWord().IsMatch)
            ? new Column(Role.Depth) { Unit = HeaderWords.UnitIn(header) }
            : null;
    }

    private static Unit? UnitOf(string text) =>
        text switch
        {
            "m" => Unit.Metre,
            "km" => new Unit("km", Quantity.Length, 1e6),
            "ft" or "feet" => new Unit("ft", Quantity.Length, 304.8),
            ['p', ..] => Unit.Percent,
            _ => Unit.Parse(text),
        };

    private static (Regex, Column) Term(string pattern, string units, Column column) =>
        (new Regex($"^({pattern})(?<unit>{units})?$", RegexOptions.ExplicitCapture), column);

    [GeneratedRegex(
        $"^(depth|{Deepest}|{Flaw}|{Small}|metal|loss|wall|thickness|n?wt|t|of|as|nom|nominal|percent|pct|perc|rel|relative|abs|absolute|measured|reported|called|ili|tool)$"
    )]
    private static partial Regex DepthWord();

    [GeneratedRegex(@"depth|loss|\bml\b|^d(/t|\b)", RegexOptions.IgnoreCase)]
    private static partial Regex MayBeDepth();

    [GeneratedRegex(
        @"^(int|ext|internal|external|id|od|i|e|inside|outside|inner|outer|mid.?wall|unknown|non.?int\w*)\.?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Side();
}
