using System.CommandLine;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Fitness;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fitness;
using RbiPlatform.Dashboard;
using RbiPlatform.Dashboard.Fitness;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Studies;
using RbiPlatform.Intake;

namespace RbiPlatform.Host.Fitness;

internal sealed class ThinAreaCommand : ICliCommand
{
    public Command Build()
    {
        var flaws = new Argument<string>("FLAWS")
        {
            Description = "A table with id, diameter_mm, wall_mm, depth_mm, length_mm and the steel's strengths.",
        };
        var table = new TableFileOptions();
        var asOf = DateOption.Create("--as-of", "The day of the assessment. Default: today.");
        var inches = new Option<bool>("--inches") { Description = "Write the table in psi." };
        var command = new Command(
            "thin-area",
            "Give the safe pressure of thin areas by B31G, modified B31G, DNV-RP-F101 and API 579. Needs no server."
        )
        {
            flaws,
            asOf,
            inches,
        };
        var units = new Units();
        var output = new OutputOptions<ThinAreaReport>((terminal, report) => WriteTable(terminal, report, units));
        table.AddTo(command);
        output.AddTo(command);
        command.SetAction(parsed =>
        {
            units.Inches = parsed.GetValue(inches);
            var day = parsed.GetValue(asOf) ?? DateOption.Today;
            var file = new FlawsFile(SourceFile.Load(parsed.GetRequiredValue(flaws)), table.Chosen(parsed));
            foreach (var warning in file.Warnings)
            {
                Terminal.Warn(warning);
            }

            var report = new ThinAreaReport(day, [.. file.Rows.Select(flaw => Assess(flaw.Row, flaw.Area, day))]);
            foreach (var flaw in report.Flaws.Where(flaw => flaw.MustRepair))
            {
                Terminal.Warn($"{flaw.Id}: {flaw.Notes[0]}");
            }

            output.Write(parsed, report);
        });
        return command;
    }

    private static ThinAreaResult Assess(TableRow row, ThinArea area, DateOnly asOf)
    {
        try
        {
            return ThinAreas.Assess(area, asOf);
        }
        catch (RefusedException refusal)
        {
            throw row.Refuse(refusal.Message);
        }
    }

    private static void WriteTable(Terminal terminal, ThinAreaReport report, Units units)
    {
        var rows = new List<string[]>();
        foreach (var flaw in report.Flaws)
        {
            foreach (var method in ThinAreaMethod.All)
            {
                if (method.Pick(flaw) is { } result)
                {
                    rows.Add([
                        flaw.Id,
                        $"{flaw.Input.DepthMm / flaw.Input.WallMm:0%}",
                        method.Title,
                        units.Press(result.FailurePressureMpa),
                        Format.Number(result.RemainingStrengthFactor, "0.000"),
                        units.Press(result.SafePressureMpa),
                        FitnessText.Verdict(flaw, result),
                    ]);
                }
            }
        }

        terminal.Table(
            [
                "Flaw",
                ">Depth",
                "Method",
                $">Fails at, {units.Pressure}",
                ">Strength factor",
                $">Safe, {units.Pressure}",
                "Verdict",
            ],
            rows
        );
        foreach (
            var note in report
                .Flaws.SelectMany(flaw => flaw.Notes, (flaw, text) => (flaw.Id, Text: text))
                .GroupBy(note => note.Text, note => note.Id)
        )
        {
            terminal.Line(note.Count() == report.Flaws.Count ? note.Key : $"{string.Join(", ", note)}: {note.Key}");
        }
    }
}
