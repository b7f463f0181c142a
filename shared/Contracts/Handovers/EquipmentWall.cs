using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Contracts.Handovers;

/// <summary>What its equipment's risk needs of a wall in service.</summary>
/// <param name="Due">The day of its next reading.</param>
internal sealed record EquipmentWall(string Id, string Circuit, Place Place, DateOnly AsOf, DateOnly Due)
{
    public IReadOnlyList<string> Flags { get; init; } = [];

    public Risk? Risk { get; init; }

    /// <summary>Null if it cannot be forecast, or has no minimum.</summary>
    public WallLeak? Leak { get; init; }

    /// <summary>The day of the last of the leak's chances.</summary>
    public DateOnly? Horizon { get; init; }

    public double? LostMm { get; init; }

    public double? RateMmPerYear { get; init; }

    /// <summary>By the code's rule, as is the damage factor.</summary>
    public DateOnly? LifeEnds { get; init; }

    public double? DamageFactor { get; init; }

    public TankCourse? Course { get; init; }

    /// <summary>Null for a wall that is retired, or names no equipment.</summary>
    public static EquipmentWall? Of(ComponentAssessment wall) =>
        wall is { Place: { Equipment: not null } place, NextInspection: { } due }
            ? new EquipmentWall(wall.Id, wall.Circuit, place, wall.AsOf, due.Date)
            {
                Flags = wall.Flags,
                Risk = wall.Risk,
                Leak = wall.Leak,
                LostMm = wall.LostMm,
                RateMmPerYear = wall.RateMmPerYear?.Mean,
                LifeEnds = wall.Code.LifeEnds,
                DamageFactor = wall.Code.DamageFactor,
                Course = wall.Code.Course,
                Horizon = wall.Horizon?.Date,
            }
            : null;
}
