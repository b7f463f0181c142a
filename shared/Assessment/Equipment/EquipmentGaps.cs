using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Equipment;

namespace RbiPlatform.Assessment.Equipment;

/// <summary>What is missing from the equipment's data, in the order in which it could change the ranking.</summary>
internal static class EquipmentGaps
{
    /// <summary>Stands for a column where the site's figures are missing.</summary>
    public const string Settings = "settings";

    /// <summary>Likewise, where walls are missing or unread.</summary>
    public const string Walls = "walls";

    private const int MostListed = 200;

    /// <summary>A consequence that was not computed could well be a category out, to either side.</summary>
    private const double DefaultDoubt = 10;

    public static IEnumerable<MissingValue> Of(
        EquipmentPiece piece,
        PieceConsequence consequence,
        Thinning thinning,
        double leaksPerYear,
        double thinningLeaks,
        RiskSettings settings
    )
    {
        var cost = consequence.Figures?.Cost.Total;
        var risk = leaksPerYear * cost;
        if (piece.Row is null)
        {
            yield return new MissingValue(
                EquipmentColumns.Id.Header,
                "It is not on the equipment list, so its consequence is not computed.",
                risk / DefaultDoubt,
                risk * DefaultDoubt
            );
        }

        if (consequence.Outside is { } outside)
        {
            yield return new MissingValue(outside.Column.Header, outside.Cause, risk, risk);
        }

        // A typed cost takes the place of whatever the inputs would give.
        var ranges = consequence.Figures?.Source == ConsequenceSources.Computed ? consequence.Working!.Ranges() : [];
        foreach (var (input, least, most) in ranges)
        {
            yield return new MissingValue(input.Column, input.Text, leaksPerYear * least, leaksPerYear * most);
        }

        if (thinning.LacksDesignData)
        {
            yield return new MissingValue(
                EquipmentColumns.DesignPressure.Header,
                "Its walls lack the design pressure, the diameter or a strength, so their minimum stands in for their burst wall.",
                (leaksPerYear - thinningLeaks + thinning.Floor) * cost,
                risk
            );
        }

        if (thinning.IsUnknown)
        {
            var text =
                piece.Walls.Count == 0
                    ? "It has no walls. Register some, and read them."
                    : "Some of its walls have no forecast or no minimum. Read them, and give their minimum.";
            yield return new MissingValue(Walls, text, risk, (leaksPerYear + settings.Targets.LeaksPerYear) * cost);
        }
    }

    /// <summary>Equipment whose risk is unknown comes first. The rest go by how much risk hangs on the value.</summary>
    public static IReadOnlyList<RankedGap> Rank(IReadOnlyList<EquipmentAssessment> equipment)
    {
        double[] risks = [.. equipment.Select(piece => piece.RiskPerYear).OfType<double>().Order()];

        int? PlaceAt(double? risk, double? own) =>
            risk is { } value ? 1 + risks.Length - CountUpTo(risks, value) - (own > value ? 1 : 0) : null;

        RankedGap Ranked(EquipmentAssessment piece, MissingValue gap) =>
            new(
                piece.Place,
                gap.Column,
                gap.Text,
                PlaceAt(gap.MostRiskPerYear, piece.RiskPerYear),
                PlaceAt(gap.LeastRiskPerYear, piece.RiskPerYear)
            )
            {
                RiskSwingPerYear = gap.MostRiskPerYear - gap.LeastRiskPerYear,
            };

        // The site's figures move a whole unit together, so each unit has one line for them.
        var isOfSite = equipment.SelectMany(piece => piece.Gaps, Ranked).ToLookup(gap => gap.Column == Settings);
        var ofSites = isOfSite[true]
            .GroupBy(gap => (Place: gap.Place with { Equipment = null }, gap.Text))
            .Select(unit => new RankedGap(unit.Key.Place, Settings, unit.Key.Text, null, null)
            {
                RiskSwingPerYear = unit.Sum(gap => gap.RiskSwingPerYear),
            });
        return
        [
            .. isOfSite[false]
                .Concat(ofSites)
                .OrderBy(gap => gap.RiskSwingPerYear is null && gap.Column == Walls)
                .ThenBy(gap => gap.HighestPlace is not null && gap.HighestPlace == gap.LowestPlace)
                .ThenByDescending(gap => gap.RiskSwingPerYear ?? double.PositiveInfinity)
                .Take(MostListed),
        ];
    }

    private static int CountUpTo(double[] rising, double value) =>
        ~Array.BinarySearch(rising, value, Comparer<double>.Create((one, other) => one <= other ? -1 : 1));
}
