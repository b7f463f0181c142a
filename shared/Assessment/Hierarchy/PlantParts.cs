using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Hierarchy;

/// <summary>How far a roll-up goes down.</summary>
internal enum PartLevel
{
    Site,
    ProcessUnit,
    Equipment,
}

/// <summary>Rolls walls up into the parts of the plant.</summary>
internal static class PlantParts
{
    public static RefusedException Unknown(PlantPart part) =>
        new(
            $"No component in service belongs to {part.Describe()}. Check the names against the register; letter case matters.",
            RefusalKind.NotFound
        );

    /// <summary>The part at a level to which a place belongs.</summary>
    public static PlantPart PartOf(Place? place, PartLevel level) =>
        new(
            place?.Site ?? PlantPart.None,
            level >= PartLevel.ProcessUnit ? place?.ProcessUnit ?? PlantPart.None : null,
            level >= PartLevel.Equipment ? place?.Equipment ?? PlantPart.None : null
        );

    /// <summary>The walls in service of each part, in the plan's order. The most urgent part comes first.</summary>
    public static IEnumerable<IGrouping<PlantPart, ComponentAssessment>> Group(
        IEnumerable<ComponentAssessment> components,
        PartLevel level
    ) =>
        Ranking
            .Rank(components.Where(component => component.NextInspection is not null), Ranking.Tier)
            .GroupBy(component => PartOf(component.Place, level));

    public static PartStanding Standing(IGrouping<PlantPart, ComponentAssessment> walls) =>
        new(
            walls.Key,
            walls.First().Id,
            Ranking.LevelOf(Ranking.Tier(walls.First())),
            walls.Min(wall => wall.NextInspection!.Date),
            Count(walls.Select(Brief), walls.First().AsOf)
        );

    public static WallStanding Brief(ComponentAssessment wall) =>
        new(
            wall.Circuit,
            wall.Place,
            wall.NextInspection is null ? null : Ranking.LevelOf(Ranking.Tier(wall)),
            wall.NextInspection?.Date,
            wall.Flags
        );

    public static WallCounts Count(IEnumerable<WallStanding> walls, DateOnly day)
    {
        var inService = walls.Where(wall => wall.Due is not null).ToList();
        return new WallCounts(
            inService.Count,
            inService.Count(wall => wall.Due < day),
            inService.Count(wall => Ranking.HasFailed(wall.Flags)),
            inService.Count(wall => wall.Risk == RiskLevel.High)
        );
    }

    public static WallCounts Sum(IReadOnlyCollection<WallCounts> counts) =>
        new(
            counts.Sum(one => one.Components),
            counts.Sum(one => one.Overdue),
            counts.Sum(one => one.Failed),
            counts.Sum(one => one.HighRisk)
        );

    /// <summary>Keeps each piece of equipment together. The one whose first item came first leads.</summary>
    public static List<T> ByEquipment<T>(IEnumerable<T> ranked, Func<T, Place?> place) =>
        [.. ranked.GroupBy(place).SelectMany(equipment => equipment)];

    /// <summary>Such as "Crude unit · E-101".</summary>
    public static string Heading(Place? place) =>
        string.Join(" · ", new[] { place?.ProcessUnit, place?.Equipment ?? "No equipment given" }.OfType<string>());
}
