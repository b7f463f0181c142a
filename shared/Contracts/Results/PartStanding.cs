using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Contracts.Results;

/// <summary>The condition of a site, a process unit or a piece of equipment. Retired components do not count.</summary>
/// <param name="Part">Its levels from the top down.</param>
/// <param name="GoverningComponent">The wall that comes first in the plan.</param>
/// <param name="Risk">That wall's. Null if it is unknown.</param>
/// <param name="NextDue">The earliest date of any of its walls.</param>
public sealed record PartStanding(
    PlantPart Part,
    string GoverningComponent,
    RiskLevel? Risk,
    DateOnly NextDue,
    WallCounts Counts
);

/// <param name="Failed">Below the minimum, or possibly through.</param>
public sealed record WallCounts(int Components, int Overdue, int Failed, int HighRisk);

/// <param name="Parts">The most urgent first.</param>
public sealed record PartList(IReadOnlyList<PartStanding> Parts);

/// <summary>A vessel, an exchanger or a line.</summary>
/// <param name="Site">Null unless all its walls have the same one, as is <paramref name="ProcessUnit"/>.</param>
/// <param name="GoverningComponent">Empty for equipment that has no wall in service.</param>
/// <param name="Risk">That of the governing component.</param>
/// <param name="NextInspection">The earliest of any of its walls.</param>
public sealed record EquipmentSummary(
    string Id,
    string? Site,
    string? ProcessUnit,
    string GoverningComponent,
    Risk? Risk,
    NextInspection? NextInspection,
    WallCounts Counts
)
{
    /// <summary>Its own risk, in leaks a year times their consequence. Null until it has been assessed.</summary>
    public EquipmentAssessment? Assessment { get; init; }
}

/// <summary>What an inspector signs for a piece of equipment.</summary>
/// <param name="Locations">By id.</param>
public sealed record EquipmentReport(
    EquipmentSummary Equipment,
    DateOnly AsOf,
    IReadOnlyList<EquipmentLocation> Locations
)
{
    /// <summary>Null if it is not on the equipment list.</summary>
    public EquipmentRow? Row { get; init; }

    /// <summary>Those that are not a thickness, newest first.</summary>
    public IReadOnlyList<StandingInspection> Inspections { get; init; } = [];

    /// <summary>The least of its locations', of those that have design data.</summary>
    public WorkingPressure? WorkingPressure { get; init; }

    /// <summary>What awaits someone, each as a sentence.</summary>
    public IReadOnlyList<OpenItem> OpenItems { get; init; } = [];
}

/// <param name="Readings">All that were taken, oldest first.</param>
/// <param name="WorkingPressure">Null without a diameter, an allowable stress and a wall.</param>
public sealed record EquipmentLocation(
    ComponentDetails Details,
    ComponentAssessment Figures,
    IReadOnlyList<ScoredReading> Readings,
    WorkingPressure? WorkingPressure
);

/// <summary>
/// The pressure that the design code allows on the wall as it is today, and as it will be when it is next due.
/// </summary>
public sealed record WorkingPressure(double NowMpa, double AtNextInspectionMpa);

public sealed record OpenItem(string Component, string Text);
