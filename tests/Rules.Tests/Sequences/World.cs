using System.Text.Json;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Actions;
using RbiPlatform.Assessment.Changes;
using RbiPlatform.Assessment.HotSpots;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.History;

namespace RbiPlatform.Rules.Tests.Sequences;

/// <summary>A small plant in memory, assessed after every command, with the actions that the platform would keep.</summary>
internal sealed class World
{
    private Dictionary<string, CircuitOnDay> circuits = [];
    private Dictionary<string, (string Input, IReadOnlyList<ComponentAssessment> Walls)> assessed = [];

    public World()
    {
        foreach (var id in Ids)
        {
            var row = new ComponentDetails(id)
            {
                Circuit = id == "C" ? "C-2" : "C-1",
                Installed = new DateOnly(2010, 1, 1),
                NominalMm = 10,
                MinimumMm = 5,
                DiameterMm = 168.3,
                PressureMpa = 2,
                AllowableStressMpa = 138,
                YieldStrengthMpa = 241,
                TensileStrengthMpa = 414,
            };
            Plant.Send(new SaveComponent(row.WithAttribute("equipment", "E-1"), null, "Erin"));
            Plant.Send(new RecordReadings([new Reading($"{id}-0", id, new DateOnly(2024, 1, 1), 7.2)], "Erin"));
        }

        Plant.History.Images.Add("image");
        OpenedAt = new() { ["Erin"] = Plant.History.Position, ["Ed"] = Plant.History.Position };
        Assess();
    }

    public static string[] Ids { get; } = ["A", "B", "C"];

    public MemoryPlant Plant { get; } = new(new DateOnly(2026, 6, 1));

    /// <summary>By user, the end of history when they last opened their forms.</summary>
    public Dictionary<string, long> OpenedAt { get; }

    public Dictionary<string, ComponentAssessment> Walls { get; private set; } = [];

    /// <summary>What the last assessment found changed.</summary>
    public List<WallChange> Changes { get; private set; } = [];

    public static string Text(object? value) => JsonSerializer.Serialize(value, ProductJson.Stored);

    /// <summary>All that doing and withdrawing must leave as it was.</summary>
    public string State() =>
        Text(
            new
            {
                Inputs = Plant
                    .History.Plant()
                    .Circuits()
                    .Select(circuit => circuit.Id)
                    .Order()
                    .Select(id => assessed[id].Input),
                Settings = Plant.History.Settings().Plant,
                Equipment = Plant
                    .History.Equipment()
                    .List.Rows.Select(row =>
                        (row.Id, string.Join(' ', row.Values.OrderBy(cell => cell.Key))).ToString()
                    ),
                Waiting = Plant.History.Waiting.Select(held => held.Entry),
                HotSpots = HotSpots()?.HotSpotsOn(DateOnly.MaxValue),
            }
        );

    public HotSpotGroupHistory? HotSpots() =>
        HotSpotGroupHistory.From(Plant.History.Stream<CampaignFact>(StreamId.HotSpots("H")));

    public void Assess()
    {
        var (plant, today) = (Plant.History.Plant(), Plant.History.Today);
        var (earlier, before) = (assessed, circuits);
        (assessed, circuits, Changes) = ([], [], []);
        foreach (
            var circuit in plant
                .Circuits()
                .Select(one => one.Id)
                .Union(["C-1", "C-2", .. earlier.Keys])
                .Select(plant.Circuit)
        )
        {
            var walls = circuit.Components.Select(wall =>
                wall with
                {
                    Readings = [.. wall.Readings.OrderBy(one => one.Reading.Id)],
                }
            );
            var input = Text(
                new
                {
                    today,
                    circuit.Settings,
                    walls,
                    Operation = circuit.Id == "C-2" ? OperatingMoves.Inputs(plant.Equipment.List, today) : null,
                }
            );
            var isSame = earlier.TryGetValue(circuit.Id, out var known) && known.Input == input;
            assessed[circuit.Id] = isSame
                ? known
                : (
                    input,
                    circuit.Components.Count == 0 ? [] : Plant.History.Model.AssessOrReport(circuit, today).Components
                );
            circuits[circuit.Id] = CircuitOnDay.Of(circuit, assessed[circuit.Id].Walls, today) with
            {
                Moved = plant.Components.Except(circuit.Components).Select(wall => wall.Details.Id).ToHashSet(),
            };
            Changes.AddRange(
                isSame || !before.TryGetValue(circuit.Id, out var then)
                    ? []
                    : CircuitChanges.Between(then, circuits[circuit.Id])
            );
        }

        Walls = assessed.Values.SelectMany(circuit => circuit.Walls).ToDictionary(wall => wall.Id);
        Plant.Decisions.Follow(Walls.Values, Plant.Now.Stamp(ActionFollowUp.Author));
    }
}
