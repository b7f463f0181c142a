using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Hierarchy;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fitness;
using RbiPlatform.Contracts.Handovers;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Changes;

/// <summary>A circuit as it was known on a day, with each wall in brief.</summary>
internal sealed record CircuitOnDay(
    DateOnly Day,
    CircuitHistory History,
    IReadOnlyDictionary<string, WallStanding> Walls
)
{
    /// <summary>Nothing of it had been recorded by then, so it is judged by the dates of its readings.</summary>
    public bool IsBackdated { get; init; }

    /// <summary>Its former walls that are now in another circuit, which tells of them.</summary>
    public IReadOnlySet<string> Moved { get; init; } = new HashSet<string>();

    /// <summary>By wall, of those that have one.</summary>
    public IReadOnlyDictionary<string, Acceptance> Acceptances { get; init; } = new Dictionary<string, Acceptance>();

    /// <summary>By wall, of those that have one.</summary>
    public IReadOnlyDictionary<string, WallExposure> Exposures { get; private init; } =
        new Dictionary<string, WallExposure>();

    /// <summary>What their equipment needs of the walls.</summary>
    public IReadOnlyList<EquipmentWall> OfEquipment { get; private init; } = [];

    /// <param name="facts">Of every component that has ever belonged to the circuit, each with its id.</param>
    /// <param name="isRecorded">Whether a fact had been recorded by the end of the day.</param>
    public static CircuitOnDay Of(
        ModelVersion model,
        string id,
        PlantEquipment equipment,
        IReadOnlyList<(string Component, ComponentFact Fact)> facts,
        Func<Fact, bool> isRecorded,
        DateOnly day
    )
    {
        var recorded = facts.Where(one => isRecorded(one.Fact)).ToList();
        var streams = (recorded.Count == 0 ? facts : recorded).GroupBy(one => one.Component, one => one.Fact);
        var plant = new PlantHistory(equipment, streams.Select(ComponentHistory.From).OfType<ComponentHistory>());
        return Of(model, plant.Circuit(id), day) with
        {
            IsBackdated = recorded.Count == 0,
            Moved = plant
                .Components.Where(wall => wall.Details.Circuit != id)
                .Select(wall => wall.Details.Id)
                .ToHashSet(),
        };
    }

    public static CircuitOnDay Of(ModelVersion model, CircuitHistory circuit, DateOnly day)
    {
        var installed = circuit with
        {
            Components = [.. circuit.Components.Where(component => HadBegun(component, day))],
        };
        var walls = installed.Components.Count == 0 ? [] : model.AssessOrReport(installed, day).Components;
        return Of(installed, walls, day);
    }

    public static CircuitOnDay Of(CircuitHistory circuit, IReadOnlyList<ComponentAssessment> walls, DateOnly day) =>
        new(day, circuit, walls.ToDictionary(wall => wall.Id, PlantParts.Brief))
        {
            OfEquipment = [.. walls.Select(EquipmentWall.Of).OfType<EquipmentWall>()],
            Exposures = walls
                .Where(wall => wall.Exposure is not null)
                .ToDictionary(wall => wall.Id, wall => wall.Exposure!),
            Acceptances = walls
                .Where(wall => wall.Acceptance is not null)
                .ToDictionary(wall => wall.Id, wall => wall.Acceptance!),
        };

    /// <summary>A wall without an installation date begins with its first reading.</summary>
    private static bool HadBegun(ComponentHistory component, DateOnly day) =>
        component.Details.Installed is { } installed
            ? installed <= day
            : component.Readings.Count == 0
                || component.Readings.Any(recorded => recorded.Reading.Date <= day)
                || component.Concerns.Any(recorded => recorded.Concern.Date <= day);
}
