using RbiPlatform.Assessment.Hierarchy;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Assessment.Equipment;

/// <summary>Orders equipment, and adds it up. Walls are never added.</summary>
internal static class EquipmentRanking
{
    public static bool IsInService(this EquipmentAssessment piece) => !piece.Flags.Contains(EquipmentFlags.Retired);

    /// <param name="part">Null for the whole plant. Its circuit is passed over.</param>
    public static bool Holds(this PlantPart? part, Place place) => part?.Contains(place, part.Circuit ?? "") != false;

    /// <summary>Lower is graver. As with walls, an unknown level comes before a medium one.</summary>
    public static int Tier(RiskLevel? level) => Ranking.TiersOf(level).Max();

    public static List<EquipmentAssessment> Rank(IEnumerable<EquipmentAssessment> equipment) =>
        [
            .. equipment
                .OrderByDescending(IsInService)
                .ThenBy(piece => Tier(piece.Level))
                .ThenByDescending(piece => (float?)piece.RiskPerYear)
                .ThenByDescending(piece => (float)piece.LeaksPerYear)
                .ThenBy(piece => piece.Id, StringComparer.Ordinal)
                .ThenBy(piece => (piece.Site, piece.ProcessUnit).ToString(), StringComparer.Ordinal),
        ];

    public static PlantRisk Summarise(IEnumerable<EquipmentAssessment> equipment, PlantPart? part, DateOnly asOf)
    {
        var ranked = Rank(equipment.Where(piece => part.Holds(piece.Place)));
        var inService = ranked.FindAll(IsInService);

        RiskTotal[] Totals(PartLevel level) =>
            [
                .. inService
                    .GroupBy(piece => PlantParts.PartOf(piece.Place, level))
                    .Select(pieces => Total(pieces.Key, [.. pieces]))
                    .OrderByDescending(total => total.RiskPerYear ?? double.PositiveInfinity),
            ];

        return new PlantRisk(
            asOf,
            ranked,
            Total(part ?? PlantPart.Whole, inService),
            Totals(PartLevel.Site),
            Totals(PartLevel.ProcessUnit),
            EquipmentGaps.Rank(inService)
        )
        {
            Questions = ScreeningQueue.Of(inService),
        };
    }

    public static RiskTotal Total(PlantPart part, IReadOnlyList<EquipmentAssessment> equipment)
    {
        double? Sum(Func<EquipmentAssessment, double?> figure) =>
            equipment.Any(piece => figure(piece) is not null) ? equipment.Sum(figure) : null;

        double[] risks = [.. equipment.Select(piece => piece.RiskPerYear).OfType<double>().OrderDescending()];
        return new RiskTotal(
            part,
            equipment.Count,
            equipment.Count - risks.Length,
            equipment.Count(piece => piece.AreaM2PerYear is null)
        )
        {
            Unscreened = equipment.Count(piece => piece.Flags.Contains(EquipmentFlags.Unscreened)),
            LeaksPerYear = equipment.Sum(piece => piece.LeaksPerYear),
            RiskPerYear = Sum(piece => piece.RiskPerYear),
            RiskPerYearAtHorizon = Sum(piece => piece.Horizon.RiskPerYear),
            AreaM2PerYear = Sum(piece => piece.AreaM2PerYear),
            WorstTenthShare = risks.Sum() > 0 ? risks.Take((risks.Length + 9) / 10).Sum() / risks.Sum() : null,
        };
    }

    /// <summary>The loss of walls, such as their expected loss, where no piece of equipment can fail more than once.</summary>
    /// <param name="walls">Each with the cost of its failure. A wall that names no equipment stands alone.</param>
    public static double CountedOnce(IEnumerable<(Place? Place, double Loss, double FailureCost)> walls)
    {
        var isPlaced = walls.Where(wall => wall.Loss > 0).ToLookup(wall => wall.Place?.Equipment is not null);
        var ofEquipment = isPlaced[true]
            .GroupBy(wall => wall.Place)
            .Select(piece =>
            {
                var cost = piece.Max(wall => Math.Max(wall.FailureCost, wall.Loss));
                return cost * AnyOf.Independent(piece.Select(wall => wall.Loss / cost));
            });
        return ofEquipment.Sum() + isPlaced[false].Sum(wall => wall.Loss);
    }
}
