using System.CommandLine;
using RbiPlatform.Assessment.Extremes;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Dashboard.Equipment;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Studies;
using RbiPlatform.Intake;

namespace RbiPlatform.Host.Equipment;

internal sealed class ExtremesCommand : ICliCommand
{
    public Command Build()
    {
        var file = new Argument<string>("file")
        {
            Description = "The thinnest wall of each tube or patch that was read.",
        };
        var blocks = new Option<int>("--blocks")
        {
            Description = "How many there are in all, read or not.",
            HelpName = "N",
            Required = true,
        };
        var chosenThin = new Option<bool>("--chosen-thin") { Description = "They were read because they looked thin." };
        var command = new Command(
            "extremes",
            "Estimate the thinnest tube or patch of all from a sample. Needs no server."
        )
        {
            file,
            blocks,
            chosenThin,
        };
        var table = new TableFileOptions();
        var output = new OutputOptions<ExtremeEstimate>(
            Write,
            ("svg", (stream, estimate) => stream.Write(PanelPlots.SvgFile(estimate.ProbabilityPlot)))
        );
        table.AddTo(command);
        output.AddTo(command);
        command.SetAction(parsed =>
        {
            var sample = new SampleFile(SourceFile.Load(parsed.GetRequiredValue(file)), table.Chosen(parsed));
            var estimate = ExtremeEstimates.Of(
                sample.WallsMm,
                parsed.GetValue(blocks),
                parsed.GetValue(chosenThin) || sample.WereChosenThin
            );
            output.Write(parsed, estimate with { Warnings = [.. sample.Warnings, .. estimate.Warnings] });
        });
        return command;
    }

    private static void Write(Terminal terminal, ExtremeEstimate estimate)
    {
        static string[] Row(string name, ExtremeFit fit) =>
            [name, $"{fit.LocationMm:0.000}", $"{fit.ScaleMm:0.000}", $"{fit.Shape:0.00}"];

        terminal.Table(
            ["Fit", ">Location, mm", ">Scale, mm", ">Shape"],
            [Row("Gumbel", estimate.Gumbel), Row("GEV", estimate.Gev)]
        );
        foreach (var line in ExtremeEstimates.Sentences(estimate, "block").Concat(estimate.Warnings))
        {
            terminal.Line(line);
        }
    }
}
