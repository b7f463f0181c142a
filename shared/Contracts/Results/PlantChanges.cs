using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Contracts.Results;

/// <summary>The walls whose risk, date or flags changed between two days.</summary>
/// <param name="Changes">The rises first, and the gravest of them at the top.</param>
public sealed record PlantChanges(DateOnly From, DateOnly To, IReadOnlyList<WallChange> Changes)
{
    /// <summary>The equipment whose risk changed, the greatest rise first. Empty where a circuit is asked for.</summary>
    public IReadOnlyList<EquipmentChange> Equipment { get; init; } = [];

    /// <summary>What was recorded of actions, plans, jackets and hot spots in the same days, newest first.</summary>
    public IReadOnlyList<RecordChange> Records { get; init; } = [];
}

/// <param name="Kind">"action", "plan", "jacket" or "hot-spots".</param>
public sealed record RecordChange(string Kind, string Id, Stamp Recorded, string Text);

/// <param name="Before">Null for a wall that was not known then.</param>
/// <param name="Cause">One sentence or a few.</param>
public sealed record WallChange(string Component, bool IsRise, WallStanding? Before, WallStanding After, string Cause);

/// <summary>A wall on one day, in brief.</summary>
/// <param name="Risk">Null if it is unknown.</param>
/// <param name="Due">Null for a retired component.</param>
public sealed record WallStanding(
    string Circuit,
    Place? Place,
    RiskLevel? Risk,
    DateOnly? Due,
    IReadOnlyList<string> Flags
);

/// <param name="Points">Oldest first.</param>
public sealed record PlantTrend(IReadOnlyList<TrendPoint> Points);

public sealed record TrendPoint(DateOnly Date, WallCounts Counts);
