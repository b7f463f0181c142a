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
        var inches = new Option<bool>("--inches")
        {
            Description = "Write the table, the report or the work list in inches.",
        };
        var units = new Units();
        var output = new OutputOptions<PlantAssessment>(
            (terminal, result) => new AssessmentTable(terminal, units).Write(result)
        )
        {
            Files = [.. ExportFormat.All.Select(format => format.Name)],
        };
        study.AddTo(command);
        command.Add(horizon);
        command.Add(inches);
        output.AddTo(command);
        command.SetAction(parsed =>
        {
            units.Inches = parsed.GetValue(inches);
            var (plant, asOf) = study.Read(parsed);
            var result = ModelVersion.Newest.Assess(plant, asOf, parsed.GetValue(horizon));
            AssessmentWarnings.Write(result);
            output.Write(parsed, result, (name, stream) =>
            {
                var format = ExportFormat.All.First(known => known.Name == name);
                var plan = new PlanDocument(
                    "Inspection plan",
                    asOf,
                    PlanContents.Items(ModelVersion.Newest, result.Components, null),
                    plant.Settings.Plant.Risk,
                    units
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
