using System.CommandLine;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Investigations;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Investigations;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Dashboard;
using RbiPlatform.Dashboard.Surprises;
using RbiPlatform.Host.Cli;

namespace RbiPlatform.Host.Studies;

internal sealed class InvestigateCommand : ICliCommand
{
    public Command Build()
    {
        var component = new Option<string>("--component")
        {
            Description = "The component's id.",
            HelpName = "ID",
            Required = true,
        };
        var reading = new Option<string>("--reading")
        {
            Description = "The reading's id or date. Default: the latest surprise.",
            HelpName = "ID",
        };
        var command = new Command(
            "investigate",
            "Show what a reading overturned, and which other components it bears on. Needs no server."
        )
        {
            component,
            reading,
        };
        var study = new StudyOptions();
        var output = new OutputOptions<Investigation>(WriteTable);
        study.AddTo(command);
        output.AddTo(command);
        command.SetAction(parsed =>
        {
            var (plant, asOf) = study.Read(parsed);
            var details = plant.Component(parsed.GetRequiredValue(component)).Details;
            output.Write(
                parsed,
                Investigator.Investigate(
                    ModelVersion.Newest,
                    plant.Circuit(details.Circuit),
                    details.Id,
                    parsed.GetValue(reading),
                    asOf
                )
            );
        });
        return command;
    }

    private static void WriteTable(Terminal terminal, Investigation found)
    {
        static string[] Row(string title, ComponentAssessment c) =>
            [
                title,
                AssessmentTable.Band(c.ThicknessMm, "0.00"),
                AssessmentTable.Band(c.RateMmPerYear, "0.000"),
                Format.Percent(c.Horizon?.FailureProbability),
                c.NextInspection?.Date.Iso() ?? Format.Missing,
                c.NextInspection?.Reason ?? "",
            ];
        terminal.Line(
            $"{found.After.Id}: {SurpriseText.Sentence(found.Reading, new Units())} The chance of a reading so far out: {SurpriseText.Odds(found.Reading.Tail)}."
        );
        terminal.Table(
            ["Belief that day", ">Wall, mm", ">Rate a year", ">P(below) at horizon", "Due", "Why"],
            [Row("Before it", found.Before), Row("With it", found.After)]
        );
        if (found.Explanations is { } explanations)
        {
            terminal.Table(
                [">Weight", "Explanation", "If it is true"],
                explanations.Items.Select(item =>
                    new[]
                    {
                        Format.Percent(item.Weight),
                        item.Text,
                        item.Verdict is { } verdict ? SurpriseText.Verdict(verdict) : "",
                    }
                )
            );
            terminal.Line(explanations.Settle);
        }

        if (found.Neighbours.Count > 0)
        {
            terminal.Table(
                ["Other component", ">P(below) without it", ">With it", $">If also {found.ShortfallMm:0.00} mm short"],
                found.Neighbours.Select(n =>
                    new[]
                    {
                        n.Component,
                        Format.Percent(n.Without),
                        Format.Percent(n.With),
                        Format.Percent(n.IfSameLoss),
                    }
                )
            );
        }

        if (
            found.Neighbours.Where(other => other.IsExposed).Select(other => other.Component).ToList()
            is [_, ..] exposed
        )
        {
            terminal.Line($"Bring these forward, with 'rbi change': {string.Join(", ", exposed)}.");
        }

        terminal.Line("To widen the inspection or open another action, use 'rbi action raise'.");
    }
}
