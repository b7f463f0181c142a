using System.Globalization;
using System.Text.RegularExpressions;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Extremes;

/// <summary>The readings of some tubes or patches, as one cell of an inspection.</summary>
internal static partial class WallSample
{
    private const double ThickestShare = 1.5;

    public static readonly Field Walls = new("sample", "Sample of walls", Quantity.Text)
    {
        Pattern = "sample(ofwalls)?|sampledwalls",
        Help =
            "The thinnest wall of each tube or patch that was read, with spaces between. They are in mm, unless the last word is in or mil.",
    };

    public static readonly Field ChosenThin = new("sample_chosen_thin", "Sample chosen because thin", Quantity.Text)
    {
        Help = "Say yes if those were read that looked worst. The estimate then carries a warning.",
        Choices = ServiceColumns.YesOrNo,
    };

    /// <summary>In mm. Null without a sample, or for one that cannot be read.</summary>
    public static List<double>? Of(EquipmentInspection inspection)
    {
        if (inspection.Cell(Walls) is not { } cell)
        {
            return null;
        }

        var words = Separator().Split($"{cell}".Trim());
        var unit = Unit.Parse(words[^1], Quantity.Length);
        List<double> walls = [];
        foreach (var word in unit is null ? words : words[..^1])
        {
            if (
                !double.TryParse(
                    word.Replace(',', '.'),
                    NumberStyles.AllowDecimalPoint,
                    CultureInfo.InvariantCulture,
                    out var wall
                ) || !double.IsFinite(wall)
            )
            {
                return null;
            }

            walls.Add((unit ?? Unit.Mm).ToStandard(wall));
        }

        return walls;
    }

    /// <param name="blocks">The cell that says how many there are in all.</param>
    public static Problem? Check(
        EquipmentInspection inspection,
        Field blocksField,
        double? blocks,
        double? nominalMm
    ) =>
        (inspection.Cell(Walls), Of(inspection)) switch
        {
            (null, _) => inspection.Cell(ChosenThin)?.Text == "yes"
                ? new Problem("There is no sample.", $"Give it under {Walls.Header}.")
                : null,
            (_, null) => new Problem("The sample is not a list of walls.", "Write it as 1.77 1.87 1.71."),
            _ when blocks is null => new Problem("A sample needs the number of all.", $"Give {blocksField.Header}."),
            (_, var walls) when walls.Exists(wall => wall > ThickestShare * nominalMm) => new Problem(
                $"The sample has walls far above the nominal {nominalMm:0.0#} mm.",
                "Check the values and their unit."
            ),
            (_, var walls) => ExtremeEstimates.Objection(walls, (int)blocks) is { } objection
                ? new Problem(objection, "")
                : null,
        };

    /// <summary>Null without a sample. A list that has since lost or lowered the number of blocks counts those that were read.</summary>
    public static ExtremeEstimate? Estimate(EquipmentInspection inspection, double? blocks) =>
        Of(inspection) is { } walls
            ? ExtremeEstimates.Of(
                walls,
                Math.Max(walls.Count, (int)(blocks ?? 0)),
                inspection.Cell(ChosenThin)?.Text == "yes"
            )
            : null;

    public static Panel Panel(ExtremeEstimate estimate, DateOnly day, string noun) =>
        new(
            "thinnest",
            $"The thinnest {noun}, on {day.Iso()}",
            [.. ExtremeEstimates.Sentences(estimate, noun), .. estimate.Warnings]
        )
        {
            Plot = estimate.ProbabilityPlot,
        };

    [GeneratedRegex(@"[,;]?\s+|;")]
    private static partial Regex Separator();
}
