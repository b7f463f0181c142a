using System.Globalization;
using System.Text.RegularExpressions;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Readings;

namespace RbiPlatform.Intake.Columns;

/// <summary>A cell, for a sentence.</summary>
internal sealed record Example(int Row, string Text);

/// <summary>What the cells of an unread column look like, beside what their rows are taken to say.</summary>
internal sealed partial class ColumnProfile(Column column)
{
    /// <summary>A copy of a wall may be rounded by this much.</summary>
    private const double RoundingMm = 0.02;

    /// <summary>The same, for a copy in the other unit.</summary>
    private const double ConvertedMm = 0.15;

    /// <summary>No reading is this many times the wall that its row gives.</summary>
    private const double UnlikeWall = 2;

    /// <summary>Walls that are worked out from rounded losses agree to this share.</summary>
    private const double SameShare = 0.03;

    /// <summary>No wall is made this many times its nominal thickness.</summary>
    private const double Oversize = 1.2;

    private const int MostRemembered = 10_000;

    private readonly Unit? ownUnit = column.Unit ?? HeaderWords.UnitIn(column.Header);
    private readonly HashSet<string> texts = [];
    private readonly HashSet<double> walls = [];
    private readonly HashSet<double> originals = [];
    private int losses;
    private int explained;
    private int numbers;
    private int likeWalls;
    private int deeper;
    private int shallower;
    private int beyondHundred;

    public Column Column => column;

    public int Filled { get; private set; }

    public bool IsConstant => texts.Count == 1 && Filled >= 3;

    public bool IsNumeric => 2 * numbers > Filled;

    public bool IsPercent { get; private set; }

    /// <summary>Most of its numbers could be walls.</summary>
    public bool IsLikeWalls => IsNumeric && 2 * likeWalls >= numbers;

    public bool CouldBePercent => IsNumeric && beyondHundred == 0;

    /// <summary>It is nowhere less than a listing's depth, and somewhere more, as a peak depth would be.</summary>
    public bool BoundsDepth => CouldBePercent && deeper > 0 && shallower == 0;

    /// <summary>As a loss that is added back to each row's wall, it gives the nominal wall, or brings many walls back to a few.</summary>
    public bool LeadsBackToNominal => explained == losses || 2 * originals.Count <= walls.Count;

    public bool IsYesOrNo => texts.All(text => Words.IsYes(text) is not null);

    public Example? Positive { get; private set; }

    /// <summary>The first that, as a wall, is thinner than its row's.</summary>
    public Example? Thinner { get; private set; }

    /// <summary>The first that could be a wall, in a row that has no reading.</summary>
    public Example? Alone { get; private set; }

    /// <summary>The first that, as a depth, is deeper than its row's.</summary>
    public Example? Deeper { get; private set; }

    /// <summary>The first that, as a loss, is more than its row's wall can have lost.</summary>
    public Example? BeyondNominal { get; private set; }

    /// <summary>The first that says of a value that nobody measured it.</summary>
    public Example? Unmeasured { get; private set; }

    /// <summary>Some cell says that it is in millimetres.</summary>
    public bool SaysMm { get; private set; }

    public Example? Void { get; private set; }

    /// <summary>It may mean that the reading is bad, or that the wall is.</summary>
    public Example? Rejected { get; private set; }

    public Example? Yes { get; private set; }

    public Example? No { get; private set; }

    public Example? Finding { get; private set; }

    public void Add(Row row, RowWall wall)
    {
        var cell = row[column.Index];
        if (Words.MeansNoValue(cell.Text) && Words.IsYes(cell.Text) is null)
        {
            return;
        }

        Filled++;
        var example = new Example(row.Number, cell.Text);
        var number = ThicknessColumns.Roughly(cell) ?? Loosely(cell.Text);
        if (!texts.Contains(cell.Text))
        {
            AddText(example, isNumber: ThicknessColumns.Roughly(cell) is not null);
        }

        if (number is { } value)
        {
            numbers++;
            SaysMm |= cell.Text.EndsWith("mm", StringComparison.OrdinalIgnoreCase);
            IsPercent |= ownUnit == Unit.Percent || cell.ShowsPercent;
            AddNumber(example, cell.IsPercent ? 100 * value : value, wall);
        }
    }

    /// <summary>The number in "&lt;2", "3/16" or "4.1 mm at the weld", and the first of "6.1-9.5".</summary>
    private static double? Loosely(string text)
    {
        var match = LooseNumber().Match(text);
        double Part(string name) =>
            double.Parse(match.Groups[name].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        return match.Success ? Part("number") / (match.Groups["parts"].Success ? Part("parts") : 1) : null;
    }

    [GeneratedRegex(
        @"^([<>≤≥~≈]=? *(?<number>[0-9]*[.,]?[0-9]+)|(?<number>[0-9]+)/(?<parts>8|16|32|64|2|4)( *(in|""))?$|(?<number>[0-9]*[.,]?[0-9]+) *((mm|inch)\b|(?<=[.,][0-9]+ *)[-–] *[0-9]+[.,][0-9]+$))",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex LooseNumber();

    [GeneratedRegex("^(projected|predicted|estimated|extrapolated|assumed|carried(forward|over))$")]
    private static partial Regex UnmeasuredWord();

    private void AddText(Example example, bool isNumber)
    {
        if (texts.Count < MostRemembered)
        {
            texts.Add(example.Text);
        }

        Yes ??= Words.IsYes(example.Text) == true ? example : null;
        No ??= Words.IsYes(example.Text) == false ? example : null;
        if (!isNumber)
        {
            Void ??= RowStatus.IsVoid(example.Text) ? example : null;
            Rejected ??= Words.Key(example.Text) is "reject" or "rejected" ? example : null;
            Unmeasured ??= UnmeasuredWord().IsMatch(Words.Key(example.Text)) ? example : null;
            Finding ??= Remarks.FindingIn(example.Text) is not null ? example : null;
        }
    }

    private void AddNumber(Example example, double value, RowWall wall)
    {
        beyondHundred += value is < 0 or > 100 ? 1 : 0;
        if (value <= 0)
        {
            return;
        }

        Positive ??= example;
        // Beside inches, a bare number that is too large for them may be in mm.
        var likelyUnit =
            wall.Unit.ToStandard(value) > UnlikeWall * wall.ThickestMm && wall.Unit == Unit.Inch ? Unit.Mm : wall.Unit;
        var unit = ownUnit is { Quantity: Quantity.Length } ? ownUnit : likelyUnit;
        var mm = unit.ToStandard(value);
        likeWalls += mm <= UnlikeWall * wall.ThickestMm ? 1 : 0;
        if (wall.ThinnestMm is not { } thinnestMm)
        {
            Alone ??= example;
        }
        else if (mm < thinnestMm - (unit == wall.Unit ? RoundingMm : ConvertedMm))
        {
            Thinner ??= example;
        }

        if (wall.ThinnestMm is { } leftMm && !(IsPercent && value >= 100))
        {
            var originalMm = IsPercent ? leftMm / (1 - value / 100) : leftMm + mm;
            BeyondNominal ??= originalMm > Oversize * wall.NominalMm ? example : null;
            losses++;
            walls.Add(leftMm);
            originals.Add(Math.Round(Math.Log(originalMm) / SameShare));
            explained += Math.Abs((originalMm - wall.NominalMm) ?? double.MaxValue) <= SameShare * originalMm ? 1 : 0;
        }

        if (wall.Depth is { } depth)
        {
            var lossMm = IsPercent || (ownUnit is null && depth.IsPercent) ? wall.ThickestMm * value / 100 : mm;
            deeper += lossMm > depth.Mm + RoundingMm ? 1 : 0;
            shallower += lossMm < depth.Mm - RoundingMm ? 1 : 0;
            Deeper ??= deeper > 0 ? example : null;
        }
    }
}
