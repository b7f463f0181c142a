using System.CommandLine;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Hierarchy;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Dashboard;
using RbiPlatform.Dashboard.Exports;
using RbiPlatform.Host.Cli;

namespace RbiPlatform.Host.Studies;

internal sealed class AssessCommand : ICliCommand
{
    public Command Build()
    {
        var command = new Command("assess", "Forecast every wall and rank the inspection plan. Needs no server.");
        var study = new StudyOptions();
        var horizon = DateOption.Create(
            "--horizon",
            "The day on which risk is judged. Default: five years after --as-of."
        );
        var inches = new Option<bool>("--inches")
        {
            Description = "Write the table, the report or the work list in inches.",
        };
        var grouped = new Option<bool>("--group-by-equipment")
        {
            Description = "Keep the walls of each piece of equipment together.",
        };
        var parts = new PartOptions();
        var units = new Units();
        var output = new OutputOptions<PlantAssessment>(
            (terminal, result) =>
            {
                new AssessmentTable(terminal, units).Write(result);
                terminal.Line(
                    "These levels cover thinning only. 'rbi risk' adds the other threats, from an equipment list."
                );
            }
        )
        {
            Files = [.. ExportFormat.All.Select(format => format.Name)],
        };
        study.AddTo(command);
        command.Add(horizon);
        command.Add(inches);
        command.Add(grouped);
        parts.AddTo(command);
        output.AddTo(command);
        command.SetAction(parsed =>
        {
            units.Inches = parsed.GetValue(inches);
            var (plant, asOf) = study.Read(parsed);
            var part = parts.Read(parsed);
            units.Currency = plant.Settings.Plant.Currency;
            var result = ModelVersion.Newest.Assess(
                PartOptions.CircuitsOf(plant, part),
                asOf,
                parsed.GetValue(horizon)
            );
            var walls = result.Components;
            var inPart = result.Components.Where(wall => part?.Contains(wall.Place, wall.Circuit) != false);
            result = result with
            {
                Components = parsed.GetValue(grouped)
                    ? PlantParts.ByEquipment(inPart, wall => wall.Place)
                    : [.. inPart],
            };
            AssessmentWarnings.Write(result);
            output.Write(parsed, result, (name, stream) =>
            {
                var format = ExportFormat.All.First(known => known.Name == name);
                var equipment = PlanContents.InPart(
                    ModelVersion.Newest.AssessEquipment(plant.Equipment, walls, asOf, parsed.GetValue(horizon)),
                    part,
                    part?.Circuit is null ? walls : []
                );

                var plan = new PlanDocument(
                    part is null ? "Inspection plan" : $"Inspection plan: {part.Describe()}",
                    asOf,
                    PlanContents.Items(ModelVersion.Newest, result.Components, null),
                    plant.Settings.Plant.Risk,
                    units
                )
                {
                    Equipment = equipment.ConvertAll(EquipmentStanding.Of),
                    Tasks = [.. PlanTasks.Of(equipment, null)],
                };
                plan = parsed.GetValue(grouped) ? plan.Grouped() : plan;
                format.Write(
                    stream,
                    format == ExportFormat.Html
                        ? plan.WithCharts(ModelVersion.Newest, plant, parsed.GetValue(horizon))
                        : plan
                );
            });
        });
        return command;
    }
}
