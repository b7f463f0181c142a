using System.CommandLine;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Host.Cli;
using RbiPlatform.Reporting.Dashboard;
using RbiPlatform.Reporting.Exports;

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
        var inches = new Option<bool>("--inches") { Description = "Write the report or the work list in inches." };
        var output = new OutputOptions<PlantAssessment>(AssessmentTable.Write)
        {
            Files = [.. ExportFormat.All.Select(format => format.Name)],
        };
        study.AddTo(command);
        command.Add(horizon);
        command.Add(inches);
        output.AddTo(command);
        command.SetAction(parsed =>
        {
            var (plant, asOf) = study.Read(parsed);
            var result = ModelVersion.Newest.Assess(plant, asOf, parsed.GetValue(horizon));
            output.Write(parsed, result, (name, stream) =>
            {
                var format = ExportFormat.All.First(known => known.Name == name);
                var plan = new PlanDocument(
                    "Inspection plan",
                    asOf,
                    PlanContents.Items(ModelVersion.Newest, result.Components, null),
                    plant.Settings.Plant.Risk,
                    new Units { Inches = parsed.GetValue(inches) }
                );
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
