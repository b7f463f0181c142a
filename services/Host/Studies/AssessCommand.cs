using System.CommandLine;
using RbiPlatform.Assessment;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Host.Cli;

namespace RbiPlatform.Host.Studies;

internal sealed class AssessCommand : ICliCommand
{
    public Command Build()
    {
        var command = new Command("assess", "Forecast every wall and rank the inspection plan. Needs no server.");
        var study = new StudyOptions();
        var horizon = DateOption.Create("--horizon", "The day on which risk is judged. Default: five years after --as-of.");
        var output = new OutputOptions<PlantAssessment>(AssessmentTable.Write);
        study.AddTo(command);
        command.Add(horizon);
        output.AddTo(command);
        command.SetAction(parsed =>
        {
            var (plant, asOf) = study.Read(parsed);
            output.Write(parsed, Pipeline.Assess(plant, asOf, parsed.GetValue(horizon)));
        });
        return command;
    }
}
