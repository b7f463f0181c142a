using System.CommandLine;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Hierarchy;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Host.Studies;

/// <summary>The options that limit a command to a part of the plant.</summary>
/// <param name="hasCircuit">False for a command about equipment, which belongs to none.</param>
internal sealed class PartOptions(bool hasCircuit = true)
{
    private readonly Option<string> site = Level("--site", "site");
    private readonly Option<string> processUnit = Level("--process-unit", "process unit");
    private readonly Option<string> equipment = Level("--equipment", "piece of equipment, or line");
    private readonly Option<string> circuit = Level("--circuit", "circuit");

    public void AddTo(Command command)
    {
        foreach (
            var option in hasCircuit ? [site, processUnit, equipment, circuit] : new[] { site, processUnit, equipment }
        )
        {
            command.Add(option);
        }
    }

    /// <summary>Null for the whole plant.</summary>
    public PlantPart? Read(ParseResult parsed) =>
        PlantPart.Of(
            parsed.GetValue(site),
            parsed.GetValue(processUnit),
            parsed.GetValue(equipment),
            parsed.GetValue(circuit)
        );

    /// <summary>The circuits that reach into a part. Their other walls stay, since they inform those in it.</summary>
    /// <exception cref="RefusedException">Neither a component nor listed equipment belongs to the part.</exception>
    public static PlantHistory CircuitsOf(PlantHistory plant, PlantPart? part)
    {
        if (part is null)
        {
            return plant;
        }

        var circuits = plant
            .Components.Where(component => part.Contains(component.Details))
            .Select(component => component.Details.Circuit)
            .ToHashSet();
        return
            circuits.Count > 0
            || plant.Equipment.List.Rows.Any(row => part.Circuit is null && part.Holds(EquipmentColumns.PlaceOf(row)))
            ? plant with
            {
                Components = [.. plant.Components.Where(component => circuits.Contains(component.Details.Circuit))],
            }
            : throw PlantParts.Unknown(part);
    }

    private static Option<string> Level(string name, string what) =>
        new(name) { Description = $"Only this {what}.", HelpName = "NAME" };
}
