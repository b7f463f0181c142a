using System.CommandLine;
using RbiPlatform.Assessment.Hierarchy;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Host.Studies;

/// <summary>The options that limit a command to a part of the plant.</summary>
internal sealed class PartOptions
{
    private readonly Option<string> site = Level("--site", "site");
    private readonly Option<string> processUnit = Level("--process-unit", "process unit");
    private readonly Option<string> equipment = Level("--equipment", "piece of equipment, or line");
    private readonly Option<string> circuit = Level("--circuit", "circuit");

    public void AddTo(Command command)
    {
        foreach (var option in new[] { site, processUnit, equipment, circuit })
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
    /// <exception cref="RefusedException">No component belongs to the part.</exception>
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
        return circuits.Count > 0
            ? plant with
            {
                Components = [.. plant.Components.Where(component => circuits.Contains(component.Details.Circuit))],
            }
            : throw PlantParts.Unknown(part);
    }

    private static Option<string> Level(string name, string what) =>
        new(name) { Description = $"Only this {what}.", HelpName = "NAME" };
}
