using System.CommandLine;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Host.Cli;

namespace RbiPlatform.Host.Studies;

internal sealed class IntervalCommand : ICliCommand
{
    public Command Build()
    {
        var command = new Command(
            "interval",
            "Give one component's expected cost per year for each inspection interval, and the best. Needs no server."
        );
        var study = new StudyOptions();
        var component = new Option<string>("--component")
        {
            Description = "The component's id.",
            HelpName = "ID",
            Required = true,
        };
        var output = new OutputOptions<IntervalStudy>(WriteTable, ("csv", WriteCsv));
        study.AddTo(command);
        command.Add(component);
        output.AddTo(command);
        command.SetAction(parsed =>
        {
            var (plant, asOf) = study.Read(parsed);
            var details = plant.Component(parsed.GetRequiredValue(component)).Details;
            var circuit = ModelVersion.Newest.Update(plant.Circuit(details.Circuit), asOf);
            output.Write(
                parsed,
                IntervalAnalysis.Study(circuit.Components.First(c => c.Details.Id == details.Id), circuit.Settings)
            );
        });
        return command;
    }

    private static void WriteTable(Terminal terminal, IntervalStudy study)
    {
        string Mark(int years)
        {
            if (years == study.OptimalIntervalYears)
            {
                return "best";
            }

            if (years >= study.FlatRange.FromYears && years <= study.FlatRange.ToYears)
            {
                return "within 2%";
            }

            return "";
        }
        terminal.Table(
            [">Interval, years", ">Cost a year", ""],
            study.Curve.Select(p => new[] { $"{p.IntervalYears}", Format.Money(p.CostPerYear), Mark(p.IntervalYears) })
        );
        if (study.Rates is { } rates)
        {
            terminal.Table(
                ["Rate", ">mm a year (90% band)"],
                [
                    ["Prior", AssessmentTable.Band(rates.Prior, "0.000")],
                    ["Posterior", AssessmentTable.Band(rates.Posterior, "0.000")],
                    ["If the readings were perfect", AssessmentTable.Band(rates.PerfectReadings, "0.000")],
                    [
                        "Discrete API prior, updated",
                        string.Join(
                            ", ",
                            rates.DiscreteApi.Select(state =>
                                $"{state.RateMmPerYear:0.###}: {Format.Percent(state.Posterior)}"
                            )
                        ),
                    ],
                ]
            );
        }

        terminal.Line(
            $"{study.Component}: the best interval from new is {study.OptimalIntervalYears} years, which falls on {study.OptimalDate.Iso()}. "
                + $"From {study.FlatRange.FromYears} to {study.FlatRange.ToYears} years costs at most 2% more."
        );
        terminal.Line(
            $"The wall is replaced past a loss of {study.AllowanceMm:0.###} mm, and fails at {study.MarginMm:0.###} mm."
        );
    }

    private static void WriteCsv(Stream stream, IntervalStudy study)
    {
        using var writer = new StreamWriter(stream);
        writer.WriteLine("interval_years,cost_per_year");
        foreach (var point in study.Curve)
        {
            writer.WriteLine($"{point.IntervalYears},{point.CostPerYear}");
        }
    }
}
