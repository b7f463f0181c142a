using System.CommandLine;
using System.Text.Json.Serialization;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Uncertainty;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Uncertainty;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Studies;

namespace RbiPlatform.Host.Uncertainty;

internal sealed class FactorsCommand : ICliCommand
{
    public Command Build()
    {
        var command = new Command(
            "factors",
            "Grade the assumptions behind a plan by how far each would move its dates. Needs no server."
        );
        var study = new StudyOptions();
        var file = new Option<string>("--factors")
        {
            Description = "JSON with the register of uncertainty factors.",
            HelpName = "FILE",
            Required = true,
        };
        var output = new OutputOptions<Graded>(WriteTable);
        study.AddTo(command);
        command.Add(file);
        output.AddTo(command);
        command.SetAction(parsed =>
        {
            var (plant, asOf) = study.Read(parsed);
            var path = parsed.GetRequiredValue(file);
            var factors = StrictJson.Parse<Register>(TextFile.Read(path), path, "docs/reference/files.md").Factors;
            var ids = new HashSet<string>();
            var circuits = plant.Components.Select(component => component.Details.Circuit).ToHashSet();
            foreach (var factor in factors)
            {
                FactorRegister.Check(factor, plant.Settings);
                if (!ids.Add(factor.Id))
                {
                    throw new RefusedException($"{path} lists factor {factor.Id} twice. Give each its own id.");
                }

                if (!circuits.Contains(factor.Circuit))
                {
                    throw FactorRegister.NoSuchCircuit(factor);
                }
            }

            output.Write(parsed, new Graded(asOf, ModelVersion.Newest.GradeFactors(factors, plant, asOf)));
        });
        return command;
    }

    private static void WriteTable(Terminal terminal, Graded graded)
    {
        terminal.Table(
            ["Circuit", "Assumption", "Uncertainty", "Sensitivity", "Importance", "Why"],
            graded.Factors.Select(factor =>
                new[]
                {
                    factor.Circuit,
                    factor.Assumption,
                    $"{factor.Uncertainty}",
                    $"{factor.Sensitivity}",
                    Importance.Name(factor.Importance),
                    factor.Explanation,
                }
            )
        );
        terminal.Line(
            $"Of medium importance or more, and so for the management to review: {graded.Factors.Count(factor => factor.Important)} of {graded.Factors.Count}."
        );
    }

    private sealed record Register([property: JsonRequired] IReadOnlyList<UncertaintyFactor> Factors);

    private sealed record Graded(DateOnly AsOf, IReadOnlyList<FactorAssessment> Factors);
}
