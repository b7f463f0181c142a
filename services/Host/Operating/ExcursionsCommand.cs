using System.CommandLine;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Operating;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Studies;
using RbiPlatform.Reporting.Exports;
using RbiPlatform.Reporting.Operating;

namespace RbiPlatform.Host.Operating;

internal sealed class ExcursionsCommand : ICliCommand
{
    private const int MostShown = 100;

    public Command Build()
    {
        var command = new Command("excursions", "Hold process data against their operating windows. Needs no server.");
        var study = new StudyOptions();
        var output = new OutputOptions<ProcessReport>(
            Write,
            ("csv", (stream, report) => ProcessExports.Excursions(report).WriteCsv(stream)),
            ("xlsx", (stream, report) => SheetFile.WriteWorkbook(stream, ProcessExports.Excursions(report)))
        );
        study.AddTo(command, needsReadings: false);
        output.AddTo(command);
        command.SetAction(parsed =>
        {
            var (plant, asOf) = study.Read(parsed);
            var process = plant.Equipment.List.Process;
            output.Write(
                parsed,
                process.Windows is []
                    ? throw new RefusedException(
                        "There are no windows. Give them with --windows, and the data with --process."
                    )
                    : ProcessReports.Of(process, asOf)
            );
        });
        return command;
    }

    private static void Write(Terminal terminal, ProcessReport report)
    {
        terminal.Table(
            ["Window", "Limits", ">Days outside", ">Gaps", "Now"],
            report.Windows.Select(tag =>
                new[]
                {
                    tag.Window.Id!,
                    ProcessWording.Limits(tag.Window),
                    $"{tag.DaysOutside:0.#}",
                    $"{tag.Gaps.Count}",
                    tag.Text,
                }
            )
        );
        var open = report.Excursions.Where(excursion => excursion.IsOpen).ToList();
        if (open is [_, ..])
        {
            terminal.Table(
                ["Level", "Excursion"],
                open.Take(MostShown).Select(excursion => new[] { excursion.Level, excursion.Text })
            );
        }

        terminal.Line(
            $"As of {report.AsOf.Iso()}, {open.Count:N0} of {Format.Count(report.Excursions.Count, "excursion")} outlasted their allowance."
                + (open.Count > MostShown ? $" These are the first {MostShown}, and the other formats have all." : "")
        );
    }
}
